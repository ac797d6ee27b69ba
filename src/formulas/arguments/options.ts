import { InvalidInput } from "../../engine/errors";
import { flatRates, type RateCurve } from "../../engine/market/curve";
import type { Cell, Settings } from "../formula";
import { isVacant, toGrid } from "../cells/cells";
import { shown, type Field } from "../cells/field";
import { labelOf } from "../cells/labels";
import { isHeading } from "../cells/list";
import {
  checkOption,
  isBlank,
  isUnset,
  OPTION_LABELS,
  optionDefault,
  readOption,
  type OptionKey,
  type OptionOrDefault,
  type OptionValues,
} from "./option-table";
import { pairsOfGrid, type Pair } from "../cells/pairs";
import { isData, type Today } from "../cells/time";
import type { Reading } from "../tables/reading";

interface Entry {
  readonly value: unknown;
  readonly field: Field;
  /** Set on a key that is given twice, with different values. */
  readonly conflict?: string;
}

type Layer = ReadonlyMap<OptionKey, Entry>;

const NOTHING: Layer = new Map();

const RECOVERIES: readonly (readonly [OptionKey, OptionKey])[] = [
  ["lgd", "recovery"],
  ["ownLgd", "ownRecovery"],
];

/** The LGD, from itself or from the recovery. `names` are those of the two, for the refusal if they disagree. */
export function lossGivenDefault(
  lgd: number | undefined,
  recovery: number | undefined,
  names: readonly [string, string],
): number | undefined {
  if (recovery === undefined) return lgd;
  // Rounded, so that a recovery of 0.7 is the very LGD that typing 0.3 gives.
  const implied = Number((1 - recovery).toPrecision(14));
  if (lgd === undefined || Math.abs(lgd - implied) < 1e-9) return lgd ?? implied;
  throw new InvalidInput(
    `${names[0]} ${lgd} and ${names[1]} ${recovery} disagree: they must add up to 1. Give one of them.`,
  );
}

/** A header, the stored format's version, or a title among the keys with nothing beside it. */
function isTitleRow([label, value]: Pair, hasKey: boolean): boolean {
  const { word } = labelOf(label);
  if (word === "version" || /^values?$/.test(labelOf(value).word)) return true;
  if (/^(option|setting|key|parameter)s?$/.test(word) && isHeading(value)) return true;
  return hasKey && isHeading(label) && isVacant(value) && !OPTION_LABELS.isMisspelt(label);
}

/** A 0 in a range may be a blank. It stands where 0 is legal, and where falling back would hide a missing input. */
function isBlankZero(key: OptionKey, value: unknown): boolean {
  return value === 0 && key !== "lgd" && key !== "quantity" && checkOption(key, 0) !== undefined;
}

function readLayer(source: unknown, name: string, suffix: string): Layer {
  const grid = toGrid(source, name);
  const isText = grid.length + grid[0].length === 2;
  const pairs = pairsOfGrid(grid, name, OPTION_LABELS);

  const hasKey = pairs.some(([label]) => OPTION_LABELS.find(label));
  const layer = new Map<OptionKey, Entry>();
  for (const pair of pairs) {
    const [label, cell] = pair;
    const key = OPTION_LABELS.find(label);
    if (!key) {
      if (!isText && isTitleRow(pair, hasKey)) continue;
      if (typeof label !== "string" || (!isText && isVacant(cell) && !hasKey)) {
        throw new InvalidInput(
          `${name} must be key=value text, or two columns of key and value; got ${shown(label)} for a key.`,
        );
      }
      const meant = OPTION_LABELS.suggest(label);
      const advice = meant ? `the nearest is ${meant}` : "the help page lists the options";
      throw new InvalidInput(`${name} has an unknown key ${shown(label)}; ${advice}.`);
    }
    if (cell === null || isBlankZero(key, cell)) continue;
    const more = key === "levels" ? pair.slice(2).filter(isData) : key === "ignore" ? pair.slice(2) : [];
    const earlier = layer.get(key);
    const conflict =
      earlier && earlier.value !== cell
        ? `${name} gives ${key} twice, as ${shown(earlier.value)} and ${shown(cell)}.`
        : earlier?.conflict;
    const field = { name: key + suffix, unit: labelOf(label).unit };
    layer.set(key, { value: more.length > 0 ? [cell, ...more] : cell, field, conflict });
  }
  return layer;
}

const settingsLayers = new WeakMap<Settings, Layer>();

function settingsLayer(settings: Settings): Layer {
  if (settings.length === 0) return NOTHING;
  const layer =
    settingsLayers.get(settings) ?? readLayer(settings, "The settings table", " in the workbook's settings");
  settingsLayers.set(settings, layer);
  return layer;
}

/**
 * The options of one call: an argument, else `options`, else the workbook's settings, else the default.
 * A value is read only when asked for, so one that a function does not use cannot trouble it.
 */
export class Options {
  private tables?: Reading;

  private constructor(
    private readonly layers: readonly Layer[],
    /** The rate on which a spread curve of CDS quotes is stripped: the call's own, or else 0. */
    readonly rate: () => RateCurve = () => flatRates(0),
  ) {}

  static read(options: unknown, settings: Settings): Options {
    const own = options === null || options === undefined ? NOTHING : readLayer(options, "options", "");
    return new Options([own, settingsLayer(settings)]);
  }

  readonly today: Today = () => this.get("valuationDate");

  /** How tables are read under these options. Their readers' remarks gather in it. */
  get reading(): Reading {
    return (this.tables ??= {
      today: this.today,
      strict: this.get("strict"),
      ignore: this.get("ignore") ?? [],
      dropsExpired: this.get("expired") === "drop",
      remarks: [],
    });
  }

  /** These options, overridden by those of `values` that are not blank. */
  withArguments(values: Readonly<Partial<Record<OptionKey, unknown>>>): Options {
    const given = (Object.entries(values) as [OptionKey, unknown][]).filter(([key, value]) => !isBlank(value, key));
    return new Options(
      [new Map(given.map(([key, value]) => [key, { value, field: { name: key } }])), ...this.layers],
      this.rate,
    );
  }

  /** These options with one changed, as a ladder changes it. A new LGD displaces the recovery, and the reverse. */
  varied(key: OptionKey, value: unknown, field: Field): Options {
    const layer = new Map<OptionKey, Entry>([[key, { value, field }]]);
    const twin = RECOVERIES.find((pair) => pair.includes(key))?.find((other) => other !== key);
    if (twin) layer.set(twin, { value: null, field });
    return new Options([layer, ...this.layers], this.rate);
  }

  atRate(rate: () => RateCurve): Options {
    return new Options(this.layers, rate);
  }

  get<Key extends OptionKey>(key: Key): OptionOrDefault<Key> {
    return this.given(key) ?? optionDefault(key);
  }

  /** The value that the call or the workbook's settings give, without the default. */
  given<Key extends OptionKey>(key: Key): OptionValues[Key] | undefined {
    // A setting must not widen every spill in the workbook.
    return key === "detail" ? this.own(key) : this.resolve(key, this.layers);
  }

  /** The value that the call itself gives, whatever the workbook's settings say. */
  own<Key extends OptionKey>(key: Key): OptionValues[Key] | undefined {
    return this.resolve(key, this.layers.slice(0, -1));
  }

  /** An option as it was typed, unread, and whether the call itself gives it. */
  typed(key: OptionKey): { cell: Cell; isOwn: boolean } | undefined {
    const place = this.layers.findIndex((layer) => layer.has(key));
    const value = this.layers[place]?.get(key)?.value ?? null;
    const isOwn = place < this.layers.length - 1;
    if (isUnset(value, key) || (key === "detail" && !isOwn)) return undefined;
    return { cell: typeof value === "number" ? value : [value].flat(2).join(" "), isOwn };
  }

  require<Key extends OptionKey>(key: Key): OptionValues[Key] {
    const value = this.given(key);
    if (value === undefined) throw new InvalidInput(`${key} is blank or missing: pass it, or set it in the task pane.`);
    return value;
  }

  /** An LGD may be given as a recovery. Either of them in the call outranks both in the settings. */
  private resolve<Key extends OptionKey>(key: Key, layers: readonly Layer[]): OptionValues[Key] | undefined {
    const pair = RECOVERIES.find(([lgdKey]) => lgdKey === key);
    if (!pair) return this.find(key, layers);
    const own = this.layers.slice(0, -1);
    const nearest = own.some((layer) => pair.some((each) => layer.has(each))) ? own : layers;
    const recovery = this.find(pair[1], nearest) as number | undefined;
    // Beside a recovery, an LGD of 0 is a blank cell.
    const isBlankLgd = recovery !== undefined && nearest.find((layer) => layer.has(key))?.get(key)?.value === 0;
    const lgd = isBlankLgd ? undefined : (this.find(key, nearest) as number | undefined);
    return lossGivenDefault(lgd, recovery, pair) as OptionValues[Key] | undefined;
  }

  private find<Key extends OptionKey>(key: Key, layers: readonly Layer[]): OptionValues[Key] | undefined {
    const entry = layers.find((layer) => layer.has(key))?.get(key);
    if (entry?.conflict) throw new InvalidInput(entry.conflict);
    return entry && readOption(key, entry.value, entry.field, this.today, () => this.reading);
  }
}
