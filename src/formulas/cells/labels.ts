import { closest, distance } from "fastest-levenshtein";
import { single, tidy } from "./cells";
import { refusal, type Field } from "./field";

/** A label without case, spacing or punctuation, and the unit that it states. */
export interface Label {
  readonly word: string;
  readonly unit?: string;
}

const LONGEST_LABEL = 80;
/** In brackets these are part of the name, as in "Price (put)". */
const QUALIFIER = /^(call|put|discounted|up|down)$/;
const STATED_UNIT = /[([]([^)\]]*)[)\]]|(%)|[\s_,](bps?|pct)\b|[\s_]in[\s_]([a-z]+)/;

function squeeze(text: string): string {
  return text.replace(/[^\p{L}\p{N}]/gu, "");
}

export function labelOf(cell: unknown): Label {
  if (typeof cell !== "string") return { word: "" };
  if (/^[a-zA-Z]*$/.test(cell)) return { word: cell.toLowerCase() };
  const text = tidy(cell.slice(0, LONGEST_LABEL)).toLowerCase();
  const stated = STATED_UNIT.exec(text);
  if (!stated || QUALIFIER.test(stated[1])) return { word: squeeze(text) };
  const unit = (stated[1] ?? stated[2] ?? stated[3] ?? stated[4]).replace(/^in /, "").trim();
  return { word: squeeze(text.replace(STATED_UNIT, "")), unit };
}

/** A set of names, each with its synonyms, matched in any case and spacing. */
export class Vocabulary<Key extends string> {
  readonly keys: readonly Key[];
  private readonly byWord = new Map<string, Key>();

  /** Each key's synonyms are lower-case words between spaces. */
  constructor(synonyms: Readonly<Record<Key, string>>) {
    this.keys = Object.keys(synonyms) as Key[];
    for (const key of this.keys) {
      for (const word of [labelOf(key).word, ...synonyms[key].split(" ")]) if (word) this.byWord.set(word, key);
    }
  }

  find(cell: unknown): Key | undefined {
    return this.byWord.get(labelOf(cell).word);
  }

  nearest(cell: unknown): Key {
    return this.byWord.get(closest(labelOf(cell).word.slice(0, LONGEST_LABEL), [...this.byWord.keys()])) as Key;
  }

  /** The key that an unknown label probably means: one a few slips away, or else the first that holds it. */
  suggest(cell: unknown): Key | undefined {
    const word = labelOf(cell).word.slice(0, LONGEST_LABEL);
    const nearest = closest(word, [...this.byWord.keys()]);
    if (distance(word, nearest) <= Math.max(2, nearest.length / 3) && word.length > 2) return this.byWord.get(nearest);
    return word.length > 3 ? this.keys.find((key) => key.toLowerCase().includes(word)) : undefined;
  }

  /** Whether an unknown label is so close to a key that it must be a slip of the finger. */
  isMisspelt(cell: unknown): boolean {
    const { word } = labelOf(cell);
    return word.length > 3 && word.length < LONGEST_LABEL && distance(word, this.nearest(cell).toLowerCase()) <= 2;
  }

  read(value: unknown, field: Field): Key {
    const cell = single(value, field.name);
    const key = this.find(cell);
    if (key !== undefined) return key;
    throw refusal(field, `${this.keys.slice(0, -1).join(", ")} or ${this.keys[this.keys.length - 1]}`, cell);
  }
}
