/** The most characters that Excel's General format gives a number, less its sign. */
const MOST_CHARACTERS = 11;
/** Below this, scientific notation shows more digits. */
const SMALLEST_PLAIN = 1e-4;
const FEWEST_DIGITS = 2;

/** The number rounded to fit, as Excel shows an unformatted one. It is left alone where rounding cannot do that. */
export function roundedToFit(value: number, characters: number): number {
  const size = Math.abs(value);
  const room = Math.min(MOST_CHARACTERS, characters - (value < 0 ? 1 : 0));
  const whole = String(Math.floor(size)).length;
  const decimals = Math.max(0, room - whole - 1);
  const fits = whole <= room && size >= Math.max(SMALLEST_PLAIN, size < 1 ? 10 ** (FEWEST_DIGITS - 1 - decimals) : 0);
  return fits ? Number(value.toFixed(decimals)) : value;
}
