const LITERAL = /"(?:[^"]|"")*"|[^,;]+/;

function literal(text: string): string | number {
  if (text.startsWith('"')) return text.slice(1, -1).replaceAll('""', '"');
  const value = text.endsWith("%") ? Number(text.slice(0, -1)) / 100 : Number(text);
  if (Number.isNaN(value)) throw new Error(`${text} is not a constant.`);
  return value;
}

/** Rows of cells from {1,2;3,4}. */
export function arrayConstant(text: string): (string | number)[][] {
  const rows: (string | number)[][] = [[]];
  for (const [token] of text.slice(1, -1).matchAll(new RegExp(`;|${LITERAL.source}`, "g"))) {
    if (token === ";") rows.push([]);
    else rows.at(-1)!.push(literal(token.trim()));
  }
  return rows;
}

/** Reads one call on constants, such as =F("put", 5%, , {1,2;3,4}), into the arguments that Excel would pass. */
export function parseFormula(formula: string): { name: string; args: unknown[] } {
  const [, name, list] = /^=([A-Z.]+)\((.*)\)$/s.exec(formula)!;
  const args = [...`${list},`.matchAll(/\s*(\{[^}]*\}|"(?:[^"]|"")*"|[^,]*?)\s*,/gy)].map(([, text]) => {
    if (text === "") return null;
    return text.startsWith("{") ? arrayConstant(text) : literal(text);
  });
  return { name, args };
}
