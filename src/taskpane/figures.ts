/** One format for the figures of a trade, whose largest shows about seven digits: 18.7094, 5,850.25 or 12,345,678. */
export function moneyFormat(largest: number): Intl.NumberFormat {
  const size = Math.abs(largest);
  const decimals = size >= 1e5 ? 0 : size >= 1000 ? 2 : size >= 0.1 || size === 0 ? 4 : 7;
  return new Intl.NumberFormat("en-US", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
}

/** Rounded as befits an estimate. */
export function timeLeft(seconds: number): string {
  if (seconds < 5) return "a few seconds left";
  if (seconds < 57.5) return `about ${5 * Math.round(seconds / 5)} s left`;
  if (seconds < 5400) return `about ${Math.round(seconds / 60)} min left`;
  return `about ${Math.round(seconds / 3600)} h left`;
}
