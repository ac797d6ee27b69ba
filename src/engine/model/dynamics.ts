// Quotes fix the law of the spot at each expiry, and say little of its moves over days. So paths may have their own law.
import { LRUCache } from "lru-cache";
import { atTheMoneyVol, processAtVol } from "./clock";
import { cgmy, type Model } from "./model";
import { constantProcess, mapModels, type Process } from "./process";

/** The law that a netting set's paths follow. Values always come from the fitted model. */
export type Dynamics = "fitted" | "front" | "lognormal";

/** `front` takes the shape of the piece that is in force this many years from today. */
const FRONT_TIME = 1 / 12;

export function hasJumps({ Cdown, Cup }: Model): boolean {
  return Cdown > 0 || Cup > 0;
}

/** Black-Scholes with the model's one-year price at the money. */
export function lognormalTwin(model: Model): Model {
  return hasJumps(model) ? cgmy(0, 5, 5, 1, atTheMoneyVol(constantProcess(model))) : model;
}

function frontProcess(process: Process): Process {
  const front = process.models[process.breaks.filter((end) => end < FRONT_TIME).length];
  return mapModels(process, (model) =>
    model === front ? model : processAtVol(constantProcess(front), atTheMoneyVol(constantProcess(model))).models[0],
  );
}

const recent = new LRUCache<string, Process>({ max: 1024 });

/** The process that paths follow. Each piece keeps the one-year price at the money that it would give alone. */
export function processUnder(process: Process, dynamics: Dynamics): Process {
  if (dynamics === "fitted") return process;
  const key = JSON.stringify([dynamics, process]);
  const changed = recent.get(key) ?? (dynamics === "front" ? frontProcess(process) : mapModels(process, lognormalTwin));
  recent.set(key, changed);
  return changed;
}
