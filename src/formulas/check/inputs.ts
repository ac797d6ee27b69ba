// The topics that need only the inputs: Column, Trade and Run.
import { keyOf } from "../arguments/columns/names";
import type { OptionKey } from "../arguments/option-table";
import { auditOf } from "../audit";
import { isoDate } from "../cells/date";
import type { Remark } from "../tables/reading";
import { VERSION } from "../version";
import { optionRemarks } from "./options";
import type { Topic } from "./topic";

export const columnTopic: Topic = (tables, options) => [
  ...options.reading.remarks.filter(({ topic }) => topic === "Column"),
  ...optionRemarks(tables, options),
];

/** Rows that were dropped, and rows that repeat an earlier one in every cell. */
export const tradeTopic: Topic = ({ held: { table, rows, names } }, options) => {
  const first = new Map<string, number>();
  const repeats = rows.flatMap((row, place): Remark[] => {
    const key = table.grid[row].map((cell) => (typeof cell === "string" ? keyOf(cell) : cell)).join("\t");
    const earlier = first.get(key);
    if (earlier === undefined) {
      first.set(key, row);
      return [];
    }
    const message = `${table.rowName(row)} is identical to ${table.rowName(earlier)}, and both are counted.`;
    return [{ level: "Warning", topic: "Trade", name: names[place], value: row + 1, message }];
  });
  return [...options.reading.remarks.filter(({ topic }) => topic === "Trade"), ...repeats];
};

export const runTopic: Topic = async (tables, options) => {
  const { settings, inputHash } = await auditOf([tables, options], options, tables);
  const note = (name: string, value: Remark["value"], message: string): Remark => ({
    level: "Note",
    topic: "Run",
    name,
    value,
    message,
  });
  const inForce = (Object.entries(settings) as [OptionKey, unknown][]).map(([key, value]) => {
    const typed = options.typed(key);
    const source = typed ? (typed.isOwn ? "From options." : "From the workbook's settings.") : "The default.";
    if (key === "valuationDate") return note(key, isoDate(value as number), source);
    if (typeof value === "boolean") return note(key, value ? "yes" : "no", source);
    if (Array.isArray(value)) return note(key, value.join(", "), source);
    const isPlain = typeof value === "string" || (typeof value === "number" && key !== "grid");
    return note(key, isPlain ? value : typed?.cell, source);
  });
  return [
    note("Version", VERSION, "The version of cgmy-xva."),
    ...inForce,
    note("InputHash", inputHash, "SHA-256 of the inputs and the settings in force, as they were understood."),
  ];
};
