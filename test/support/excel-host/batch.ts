// The private wire format of office.js 1.1.110: a batch of actions on objects, each object named by a path.
import { HostError } from "./workbook";

interface Arguments {
  Arguments?: unknown[];
  ReferencedObjectPathIds?: number[];
}

interface ObjectPath {
  ObjectPathType: number;
  Name: string;
  ParentObjectPathId: number;
  ArgumentInfo?: Arguments;
}

export interface Action {
  Id: number;
  ActionType: number;
  Name: string;
  ObjectPathId: number;
  ArgumentInfo?: Arguments;
  QueryInfo?: { Select?: string[] };
}

export interface Batch {
  Actions: Action[];
  ObjectPaths: Record<number, ObjectPath>;
}

const PATH = { root: 1, created: 2, method: 3, property: 4, indexer: 5, reference: 6 };
const ACTION = { instantiate: 1, query: 2, method: 3, set: 4, trace: 5 };

type HostObject = Record<string, unknown> | null;

function member(object: HostObject, name: string): unknown {
  if (!object) throw new HostError("InvalidObjectPath", `${name} was asked of a null object.`);
  if (!(name in object)) throw new Error(`The test host has no ${name}.`);
  return object[name];
}

function query(object: HostObject, paths: string[]): object {
  if (Array.isArray(object?.Items)) {
    const ofItems = paths.map((path) => path.replace(/^items\//, ""));
    return { _Items: (object.Items as HostObject[]).map((item) => query(item, ofItems)) };
  }
  const loaded: Record<string, unknown> = { Id: object?.Id };
  for (const head of new Set(paths.map((path) => path.split("/")[0]))) {
    const name = head[0].toUpperCase() + head.slice(1);
    const rest = paths.filter((path) => path.startsWith(`${head}/`)).map((path) => path.slice(head.length + 1));
    loaded[name] = rest.length > 0 ? query(member(object, name) as HostObject, rest) : member(object, name);
  }
  return loaded;
}

/** Runs batches against a root object. As in Excel, a batch stops at its first error and nothing is rolled back. */
export class BatchRunner {
  private readonly kept: HostObject[] = [];

  constructor(
    private readonly root: object,
    private readonly isRefused: (name: string) => boolean,
  ) {}

  run(batch: Batch): object {
    const objects = new Map<number, HostObject>();
    const argumentsOf = ({ Arguments = [], ReferencedObjectPathIds: paths }: Arguments = {}) =>
      Arguments.map((argument, index) => (paths?.[index] ? resolve(paths[index]) : argument));
    const call = (object: HostObject, name: string, info?: Arguments) =>
      (member(object, name) as (...args: unknown[]) => HostObject).apply(object, argumentsOf(info));
    const follow = (path: ObjectPath): HostObject => {
      if (path.ObjectPathType === PATH.root) return this.root as HostObject;
      if (path.ObjectPathType === PATH.reference) return this.kept[Number(path.Name)];
      const parent = resolve(path.ParentObjectPathId);
      if (path.ObjectPathType === PATH.property) return member(parent, path.Name) as HostObject;
      return call(parent, path.ObjectPathType === PATH.indexer ? "GetItem" : path.Name, path.ArgumentInfo);
    };
    const resolve = (id: number): HostObject => {
      if (!objects.has(id)) objects.set(id, follow(batch.ObjectPaths[id]));
      return objects.get(id)!;
    };
    const identity = (object: NonNullable<HostObject>) => {
      const reference = this.kept.indexOf(object);
      return reference < 0 ? { Id: object.Id } : { _ReferenceId: String(reference) };
    };
    const perform = (action: Action): unknown => {
      if (action.ActionType === ACTION.trace || action.Name === "_RemoveReference") return undefined;
      if (this.isRefused(action.Name)) throw new HostError("InvalidOperation", `${action.Name} is not permitted.`);
      const object = resolve(action.ObjectPathId);
      switch (action.ActionType) {
        case ACTION.instantiate:
          return object && identity(object);
        case ACTION.query:
          if (!action.QueryInfo?.Select) throw new Error("Name the properties to load.");
          return object && query(object, action.QueryInfo.Select);
        case ACTION.set:
          member(object, action.Name);
          return void Reflect.set(object!, action.Name, argumentsOf(action.ArgumentInfo)[0]);
        default:
          if (action.Name === "_KeepReference") return void this.kept.push(object);
          return call(object, action.Name, action.ArgumentInfo);
      }
    };

    const Results = [];
    for (const [ActionIndex, action] of batch.Actions.entries()) {
      try {
        Results.push({ ActionId: action.Id, Value: perform(action) });
      } catch (error) {
        const Code = error instanceof HostError ? error.code : "GeneralException";
        return {
          ProcessedResults: { Results },
          Error: { Code, Message: (error as Error).message, ActionIndex },
        };
      }
    }
    return { Results };
  }
}

/** Whether the batch is for the custom-function runtime's own services, which are created and not navigated to. */
export function isServiceBatch(batch: Batch): boolean {
  return Object.values(batch.ObjectPaths).some((path) => path.ObjectPathType === PATH.created);
}

/** A service answers with no objects. */
export function answerService(batch: Batch, answer: (action: Action) => unknown): object {
  return { Results: batch.Actions.map((action) => ({ ActionId: action.Id, Value: answer(action) ?? null })) };
}
