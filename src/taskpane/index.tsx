import { createRoot } from "react-dom/client";
import { HostContext, type Host } from "./host";
import { Pane } from "./pane";

/** Fills `element`, which needs a height, with the pane. Gives the function that removes it. */
export function mountPane(element: HTMLElement, host: Host): () => void {
  const root = createRoot(element);
  root.render(
    <HostContext value={host}>
      <Pane />
    </HostContext>,
  );
  return () => root.unmount();
}
