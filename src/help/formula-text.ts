/** One entry of an array constant, and the mark that ends it. */
const ENTRY = /\s*("(?:[^"]|"")*"|[^,;]*?)\s*([,;])/gy;

/** Nothing is a blank. */
function literal(text: string): string | number | null {
  if (text === "") return null;
  if (/^"(?:[^"]|"")*"$/.test(text)) return text.slice(1, -1).replaceAll('""', '"');
  const isPercent = /\d%$/.test(text);
  const value = isPercent ? Number(text.slice(0, -1)) / 100 : Number(text);
  if (Number.isNaN(value)) throw new Error(`${text} is not a constant: text in an array needs double quotes.`);
  return value;
}

/** Rows of cells from {1,2;3,4}. */
export function arrayConstant(text: string): (string | number | null)[][] {
  const rows: (string | number | null)[][] = [[]];
  for (const [, entry, mark] of `${text.slice(1, -1)};`.matchAll(ENTRY)) {
    rows.at(-1)!.push(literal(entry));
    if (mark === ";") rows.push([]);
  }
  return rows.slice(0, -1);
}

/** Reads one call on constants, such as =F("put", 5%, , {1,2;3,4}), into the arguments that Excel would pass. */
export function parseFormula(formula: string): { name: string; args: unknown[] } {
  const [, name, list] = /^=([A-Z.]+)\((.*)\)$/s.exec(formula)!;
  const args = [...`${list},`.matchAll(/\s*(\{[^}]*\}|"(?:[^"]|"")*"|[^,]*?)\s*,/gy)].map(([, text]) =>
    text.startsWith("{") ? arrayConstant(text) : literal(text),
  );
  return { name, args };
}
