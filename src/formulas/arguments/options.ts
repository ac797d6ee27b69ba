import { InvalidInput } from "../../engine/errors";
import type { Settings } from "../formula";
import { isVacant, toGrid } from "../cells/cells";
import { shown, type Field } from "../cells/field";
import { labelOf } from "../cells/labels";
import { isHeading } from "../cells/list";
import {
  checkOption,
  isBlank,
  OPTION_LABELS,
  optionDefault,
  readOption,
  type OptionKey,
  type OptionOrDefault,
  type OptionValues,
} from "./option-table";
import { pairsOfGrid, type Pair } from "../cells/pairs";
import { isData, type Today } from "../cells/time";

interface Entry {
  readonly value: unknown;
  readonly field: Field;
  /** Set on a key that is given twice, with different values. */
  readonly conflict?: string;
}

type Layer = ReadonlyMap<OptionKey, Entry>;

const NOTHING: Layer = new Map();

/** A header, the stored format's version, or a title among the keys with nothing beside it. */
function isFurniture([label, value]: Pair, hasKey: boolean): boolean {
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
      if (!isText && isFurniture(pair, hasKey)) continue;
      if (typeof label !== "string" || (!isText && isVacant(cell) && !hasKey)) {
        throw new InvalidInput(
          `${name} must be key=value text, or two columns of key and value; got ${shown(label)} for a key.`,
        );
      }
      throw new InvalidInput(
        `${name} has an unknown key ${shown(label)}; the nearest is ${OPTION_LABELS.nearest(label)}.`,
      );
    }
    if (cell === null || isBlankZero(key, cell)) continue;
    const more = key === "levels" ? pair.slice(2).filter(isData) : [];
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
  private constructor(private readonly layers: readonly Layer[]) {}

  static read(options: unknown, settings: Settings): Options {
    const own = options === null || options === undefined ? NOTHING : readLayer(options, "options", "");
    return new Options([own, settingsLayer(settings)]);
  }

  /** Reads [spread], [lgd], [fundingSpread], [options]. */
  static withCredit([spread, lgd, fundingSpread, options]: readonly unknown[], settings: Settings): Options {
    return Options.read(options, settings).withArguments({ spread, lgd, fundingSpread });
  }

  readonly today: Today = () => this.get("valuationDate");

  /** These options, overridden by those of `values` that are not blank. */
  withArguments(values: Readonly<Partial<Record<OptionKey, unknown>>>, field?: Field): Options {
    const given = (Object.entries(values) as [OptionKey, unknown][]).filter(([key, value]) => !isBlank(value, key));
    const layer = new Map(given.map(([key, value]) => [key, { value, field: field ?? { name: key } }]));
    return new Options([layer, ...this.layers]);
  }

  get<Key extends OptionKey>(key: Key): OptionOrDefault<Key> {
    return this.find(key, this.layers) ?? optionDefault(key);
  }

  /** The value that the call itself gives, whatever the workbook's settings say. */
  own<Key extends OptionKey>(key: Key): OptionValues[Key] | undefined {
    return this.find(key, this.layers.slice(0, -1));
  }

  require<Key extends OptionKey>(key: Key): OptionValues[Key] {
    const value = this.find(key, this.layers);
    if (value === undefined) throw new InvalidInput(`${key} is blank or missing: pass it, or set it in the task pane.`);
    return value;
  }

  private find<Key extends OptionKey>(key: Key, layers: readonly Layer[]): OptionValues[Key] | undefined {
    const entry = layers.find((layer) => layer.has(key))?.get(key);
    if (entry?.conflict) throw new InvalidInput(entry.conflict);
    return entry && readOption(key, entry.value, entry.field, this.today);
  }
}
