import { byId } from "./dom";

const KEY = "cgmy-xva.chart-column";
const NARROWEST = 220;
/** What the grid keeps, as in the style sheet. */
const GRID_WIDTH = 320;
const KEY_STEP = 40;

interface Frame {
  /** In pixels. Until it is set, the style sheet fits it to the window. */
  readonly width?: number;
  readonly folded?: boolean;
}

function stored(): Frame {
  try {
    const { width, folded } = JSON.parse(localStorage.getItem(KEY) ?? "{}") as Frame;
    return { width: Number(width) || undefined, folded: folded === true };
  } catch {
    return {};
  }
}

/** Lets the chart column be folded, and resized by pointer or by the arrow keys. The browser remembers both. */
export function enableChartFrame(): void {
  const [column, handle, fold] = ["chart-column", "divider", "fold"].map((id) => byId(id));
  let frame = stored();

  function show(): void {
    column.classList.toggle("folded", frame.folded === true);
    column.style.flexBasis = frame.width && !frame.folded ? `${frame.width}px` : "";
    fold.ariaExpanded = String(!frame.folded);
    fold.title = frame.folded ? "Show the charts" : "Fold the charts away";
  }

  function change(changes: Frame): void {
    frame = { ...frame, ...changes };
    show();
    try {
      localStorage.setItem(KEY, JSON.stringify(frame));
    } catch {
      // It then lasts until the page is closed.
    }
  }

  const widest = (): number => column.offsetWidth + byId("sheet").offsetWidth - GRID_WIDTH;
  const resize = (width: number): void => change({ width: Math.max(NARROWEST, Math.min(widest(), Math.round(width))) });

  fold.onclick = () => change({ folded: !frame.folded });
  handle.ondblclick = () => change({ width: undefined });
  handle.onpointerdown = ({ pointerId }) => handle.setPointerCapture(pointerId);
  handle.onpointermove = ({ pointerId, clientX }) => {
    if (handle.hasPointerCapture(pointerId)) resize(column.getBoundingClientRect().right - clientX);
  };
  handle.onkeydown = ({ key }) => {
    if (key === "ArrowLeft" || key === "ArrowRight")
      resize(column.offsetWidth + (key === "ArrowLeft" ? KEY_STEP : -KEY_STEP));
  };
  new ResizeObserver(() => {
    handle.ariaValueMax = String(widest());
    handle.ariaValueNow = String(column.offsetWidth);
  }).observe(column);
  show();
}
