import { HostError, type Properties, type Sheet } from "./workbook";

export function checkUnprotected(sheet: Sheet): void {
  if (sheet.protected) throw new HostError("AccessDenied", "You cannot perform the requested operation.");
}

/** A tree of formats, recorded by path. */
export function formats(sheet: Sheet, properties: Properties, members: object = {}, path = ""): object {
  return new Proxy(members, {
    has: () => true,
    get(target, key: string) {
      if (key in target || key === "Id") return Reflect.get(target, key);
      if (key === "SetFormula") return (formula: string) => void (properties[`${path}Formula`] = formula);
      return formats(sheet, properties, {}, `${path}${key}.`);
    },
    set(_, key: string, value) {
      checkUnprotected(sheet);
      if (value === null || (key.endsWith("Color") && !/^#[\dA-F]{6}$/i.test(value))) {
        throw new HostError("InvalidArgument", `${path}${key} cannot be ${value}.`);
      }
      properties[path + key] = value;
      return true;
    },
  });
}
