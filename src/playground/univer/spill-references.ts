import type { Injector, IRange } from "@univerjs/presets";
import {
  BaseFunction,
  BaseReferenceObject,
  IFormulaCurrentConfigService,
  IFormulaRuntimeService,
  LexerTreeBuilder,
  RangeReferenceObject,
  SuffixNodeFactory,
} from "@univerjs/preset-sheets-core";

/** The anchor's spill as this calculation has left it, or else as the last one did. */
function spillOf(injector: Injector, anchor: BaseReferenceObject): IRange | undefined {
  const { unitId, sheetId, range } = anchor.toUnitRange();
  const { startRow: row, startColumn: column } = range;
  const runtime = injector.get(IFormulaRuntimeService);
  const calculated = runtime.getUnitData()[unitId]?.[sheetId]?.getValue(row, column);
  const spills = calculated
    ? runtime.getUnitArrayFormula()
    : injector.get(IFormulaCurrentConfigService).getArrayFormulaRange();
  return spills[unitId]?.[sheetId]?.[row]?.[column] ?? undefined;
}

/**
 * A reference that a function derives from another is not given this calculation's spills, so INDEX with a list of
 * rows would read those of the last. This too replaces a private method.
 */
function passOnSpills(): void {
  type Derive = (from: BaseReferenceObject, derived: BaseReferenceObject) => unknown;
  const methods = BaseFunction.prototype as unknown as { _setReferenceDefault: Derive };
  const derive = methods._setReferenceDefault;
  methods._setReferenceDefault = function (from, derived) {
    derived.setArrayFormulaRange(from.getArrayFormulaRange());
    derived.setRuntimeArrayFormulaRange(from.getRuntimeArrayFormulaRange());
    derived.setRuntimeArrayFormulaCellData(from.getRuntimeArrayFormulaCellData());
    return derive.call(this, from, derived);
  };
}

/** The lexer tells this # from that of #N/A by the token after it, so a formula could not end in `A1#`. */
function allowAtTheEnd(): void {
  type IsSuffix = (character: string, place: number, formula: string[]) => boolean;
  const methods = LexerTreeBuilder.prototype as unknown as { _checkSimilarErrorToken: IsSuffix };
  const isSuffix = methods._checkSimilarErrorToken;
  methods._checkSimilarErrorToken = function (character, place, formula) {
    return isSuffix.call(this, character, place, formula) || formula.slice(place + 1).every((each) => each === " ");
  };
}

/**
 * Makes `A1#` mean the spill at A1. Univer parses it, but its handler always gives #VALUE!; this replaces that private
 * method, which is why Univer's version is pinned. While A1 does not spill, `A1#` is A1, so the dependency stays.
 */
export function enableSpillReferences(injector: Injector): void {
  function spillReference(anchor: unknown): unknown {
    if (!(anchor instanceof BaseReferenceObject)) return anchor;
    const spill = spillOf(injector, anchor);
    if (!spill || anchor.getFirstCell().isError()) return anchor;
    // The copy carries the anchor's sheet and its access to the cells.
    const reference = Object.assign(new RangeReferenceObject(spill), anchor);
    reference.setRangeData({ ...spill });
    reference.setRefOffset(0, 0);
    return reference;
  }

  passOnSpills();
  allowAtTheEnd();
  const factory = injector.get(SuffixNodeFactory);
  const create = factory.checkAndCreateNodeType.bind(factory);
  factory.checkAndCreateNodeType = (token) => {
    const node = create(token);
    return node && Object.assign(node, { _handlerPound: spillReference });
  };
}
