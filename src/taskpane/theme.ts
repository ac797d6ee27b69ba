import { useSyncExternalStore } from "react";

const PREFERS_DARK = "(prefers-color-scheme: dark)";

function officeTheme(): Office.OfficeTheme | undefined {
  try {
    return Office.context.officeTheme;
  } catch {
    // The playground has no Office, and the getter throws on a host that has no themes.
    return undefined;
  }
}

/** Office's theme where it reports one, and otherwise the browser's. */
function isDark(): boolean {
  const theme = officeTheme();
  const channels = /^#?([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(theme?.bodyBackgroundColor ?? "");
  if (theme?.isDarkTheme) return true;
  if (!channels) return matchMedia(PREFERS_DARK).matches;
  // Older versions of Excel give the colours but no isDarkTheme.
  return channels.slice(1).reduce((sum, channel) => sum + parseInt(channel, 16), 0) < 3 * 128;
}

/** Excel raises no event when its theme changes, so look again whenever the user comes back to the pane. */
function subscribe(check: () => void): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  matchMedia(PREFERS_DARK).addEventListener("change", check, { signal });
  window.addEventListener("focus", check, { signal });
  document.documentElement.addEventListener("pointerenter", check, { signal });
  return () => listening.abort();
}

export function useDarkTheme(): boolean {
  return useSyncExternalStore(subscribe, isDark);
}
