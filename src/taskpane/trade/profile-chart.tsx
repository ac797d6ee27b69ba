import { Caption1, makeStyles, tokens } from "@fluentui/react-components";
import { useEffect, useRef, type ReactElement } from "react";
import uPlot from "uplot";
import type { Table } from "../../formulas/formula";
import { useDarkTheme } from "../theme";

export const CHART_HEIGHT = 170;

const COLORS = [
  tokens.colorBrandForeground1,
  tokens.colorPaletteDarkOrangeForeground1,
  tokens.colorPaletteGreenForeground1,
  tokens.colorPaletteBerryForeground1,
];

const useStyles = makeStyles({
  // With no cursor or legend of its own, this is all that uPlot needs of its style sheet.
  plot: {
    height: `${CHART_HEIGHT}px`,
    overflow: "hidden",
    "& .u-wrap": { position: "relative" },
    "& .u-over, & .u-under, & .u-axis": { position: "absolute" },
    "& canvas": { display: "block", width: "100%", height: "100%" },
  },
  legend: { display: "flex", flexWrap: "wrap", justifyContent: "center", columnGap: tokens.spacingHorizontalM },
  swatch: { display: "inline-block", width: "14px", marginRight: "4px", verticalAlign: "middle" },
});

function chartedColumns([headers]: Table): number[] {
  return headers.flatMap((header, column) => (/^(EE$|PFE )/.test(String(header)) ? column : []));
}

function draw(element: HTMLElement, table: Table): uPlot {
  // A canvas cannot read the theme's variables, so they are looked up here.
  const style = getComputedStyle(element);
  const resolve = (token: string): string => style.getPropertyValue(token.slice("var(".length, -1));
  const font = `11px ${style.fontFamily}`;
  const axis: uPlot.Axis = {
    font,
    labelFont: font,
    labelSize: 16,
    stroke: resolve(tokens.colorNeutralForeground3),
    grid: { stroke: resolve(tokens.colorNeutralStroke3), width: 1 },
    ticks: { show: false },
  };
  const columns = chartedColumns(table);
  const lines = columns.map((_, index) => ({
    stroke: resolve(COLORS[index % COLORS.length]),
    width: 2,
    dash: index === 0 ? undefined : [5, 3],
    points: { show: false },
  }));
  const [times, ...values] = [0, ...columns].map((column) => table.slice(1).map((row) => Number(row[column])));
  const options: uPlot.Options = {
    width: element.clientWidth,
    height: CHART_HEIGHT,
    padding: [8, 10, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false } },
    axes: [
      { ...axis, label: "Time (years)", size: 22 },
      {
        ...axis,
        label: "Exposure",
        size: (_, labels) => 12 + 6 * Math.max(1, ...(labels ?? []).map((label) => label.length)),
      },
    ],
    series: [{}, ...lines],
  };
  return new uPlot(options, [times, ...values], element);
}

/** EE and each PFE of an exposure table against time. */
export function ProfileChart({ table }: { readonly table: Table }): ReactElement {
  const styles = useStyles();
  const dark = useDarkTheme();
  const holder = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const element = holder.current;
    if (!element) return undefined;
    const plot = draw(element, table);
    const resizing = new ResizeObserver(() => plot.setSize({ width: element.clientWidth, height: CHART_HEIGHT }));
    resizing.observe(element);
    return () => {
      resizing.disconnect();
      plot.destroy();
    };
  }, [table, dark]);

  return (
    <div>
      <div ref={holder} className={styles.plot} role="img" aria-label="EE and PFE against time" />
      <div className={styles.legend}>
        {chartedColumns(table).map((column, index) => (
          <Caption1 key={column}>
            <span
              className={styles.swatch}
              style={{ borderTop: `2px ${index === 0 ? "solid" : "dashed"} ${COLORS[index % COLORS.length]}` }}
            />
            {table[0][column]}
          </Caption1>
        ))}
      </div>
    </div>
  );
}
