/** Quoted text, or a call to one of our functions: by name, or by its id under the prefix that Excel saves it with. */
const TEXT_OR_CALL = /"[^"]*"|(?<![\w.])(?:(?:_xldudf_|_xll\.)((?:CGMY|XVA)[\w.]+)|((?:CGMY|XVA)\.[A-Z.]+))(?=\()/gi;
const WORD = /[\p{L}\p{N}_.\\]+/gu;

/** The formula as a user would type it, or undefined if it calls none of our functions. */
export function retyped(formula: string): string | undefined {
  let ours = false;
  const typed = formula.replace(TEXT_OR_CALL, (match, id?: string, name?: string) => {
    ours ||= Boolean(id ?? name);
    return id?.replaceAll("_", ".") ?? match;
  });
  return ours ? typed : undefined;
}

/** Tells whether a formula calls one of our functions, by itself or through defined names such as a LAMBDA's. */
export function callsUs(names: readonly { name: string; formula: string }[]): (formula: string) => boolean {
  const ours = new Set<string>();
  const test = (formula: string): boolean =>
    retyped(formula) !== undefined ||
    (ours.size > 0 && (formula.toLowerCase().match(WORD) ?? []).some((word) => ours.has(word)));
  for (let known = -1; known < ours.size;) {
    known = ours.size;
    for (const { name, formula } of names) if (test(String(formula))) ours.add(name.toLowerCase());
  }
  return test;
}
