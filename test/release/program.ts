// A program written against the first release's typed engine. It must compile and give the same figures for good.
import type * as Package from "cgmy-xva";
import type {
  Accuracy,
  Adjustments,
  AdjustmentTerms,
  AmericanOption,
  CalibrationInput,
  CarriedRequest,
  Collateral,
  Contract,
  Credit,
  DensityTable,
  Exposure,
  Fit,
  Greeks,
  Market,
  Model,
  OptionType,
  Position,
  Pricer,
  PricerName,
  Profile,
  ProfileSimulation,
  Quote,
  Sampling,
  SpreadCurve,
  Trade,
  WrongWay,
} from "cgmy-xva";

/** Figures by name, each with the error that it may have. */
export type Figures = Record<string, { values: readonly number[]; within: number }>;

export function program(engine: typeof Package): Figures {
  const figures: Figures = {};
  const record = (name: string, within: number, ...values: (number | readonly number[])[]): void => {
    figures[name] = { values: values.flat(), within };
  };
  const model: Model = engine.cgmy(0.3, 6, 11, 1.2);
  const market: Market = { spot: 96, rate: 0.04, dividend: 0.03, model };
  const models = [model, engine.kobol(0.4, 0.3, 9, 1.4), engine.varianceGamma(0.2, 0.3, -0.1)];
  record("models", 1e-13, ...models.map(({ Cdown, Cup, G, M, Y, sigma }) => [Cdown, Cup, G, M, Y, sigma]));
  const tolerances: Record<PricerName, number> = { COS: 1e-8, FPDE: 1e-5 };
  record("tolerances", 0, engine.DEFAULT_TOLERANCE.COS, engine.DEFAULT_TOLERANCE.FPDE);
  record("times", 1e-15, engine.evenDates(1.5, 3), engine.profileTimes([0.1, 2], 6));

  const spread: SpreadCurve = { times: [1, 3], spreads: [0.01, 0.02] };
  const counterparty: Credit = { spread, lgd: 0.6 };
  const terms: AdjustmentTerms = { counterparty, funding: engine.flatCurve(0.005), rule: "period" };
  const adjusted = (profile: Profile, more: Partial<AdjustmentTerms> = {}): Adjustments => {
    const exposure: Exposure = { ...profile, discounts: engine.discountFactors(market.rate, profile.times) };
    return engine.adjustments(exposure, { ...terms, ...more });
  };

  for (const type of ["put", "call"] as OptionType[]) {
    const contract: Contract = { type, strike: 100, dates: [0.25, 0.6, 1, 1.5] };
    const trade: Trade = { ...market, ...contract };
    const times = engine.profileTimes(trade.dates, 8);
    for (const name of ["COS", "FPDE"] as const) {
      const pricer: Pricer = engine.PRICERS[name];
      const accuracy: Accuracy = { tolerance: tolerances[name] };
      const [price, ee, pfe] = name === "COS" ? [2e-6, 2e-4, 2e-3] : [2e-3, 1e-2, 0.1];
      const label = `${type} ${name}`;
      record(`${label} price`, price, pricer.price(trade, accuracy));
      const edges = pricer.boundary(trade, accuracy).map((region) => region![type === "put" ? "high" : "low"]);
      record(`${label} boundary`, 4e-4, edges);
      const { slices } = pricer.surface(trade, times, accuracy, 0.1);
      const atTheMoney = slices.slice(0, -1).map(({ continuation: { start, step, values } }) => {
        const [node, share] = [Math.floor(-start / step), (-start / step) % 1];
        return (1 - share) * values[node] + share * values[node + 1];
      });
      record(`${label} surface`, 1e-3, atTheMoney, slices[2].exercise![type === "put" ? "high" : "low"]);
      const exposure = pricer.exposure(trade, times, [0.9], accuracy);
      record(`${label} exposure`, ee, exposure.price, exposure.discountedEE, exposure.alive);
      const bumped = pricer.frozen(trade, accuracy, true)({ ...trade, spot: 96.01, rate: 0.0401 });
      record(`${label} frozen`, ee, bumped.price, bumped.discountedEE);

      const request: CarriedRequest = { trade, times, levels: [0.975, 0.3], pricer: name, accuracy };
      const profile = engine.carriedProfile(request);
      record(
        `${label} profile`,
        ee,
        profile.value,
        profile.positive.discounted,
        profile.positive.period,
        profile.alive!,
      );
      record(`${label} PFE`, pfe, exposure.pfe[0], ...profile.pfe);
      const [period, end] = [adjusted(profile), adjusted(profile, { rule: "end" })];
      record(`${label} adjustments`, ee / 20, period.cva, period.dva, period.fva, period.xva, end.cva, end.fva);
      const greeks: Greeks = engine.priceGreeks({ trade, pricer: name, accuracy });
      record(`${label} Greeks`, 2e-4, Object.values(greeks).map(Math.asinh), 100 * greeks.Gamma);
      const american: AmericanOption = { ...market, type, strike: 100, expiry: 1.5 };
      record(`${label} American`, 2e-3, engine.americanPrice(american, name, accuracy));
    }
    record(`${type} Europeans`, 2e-6, engine.europeanPrices(market, type, 0.5, [70, 100, 130], { tolerance: 1e-8 }));
  }
  record("volatilities", 1e-7, engine.modelVolatilities(market, 0.5, [70, 100, 130]));
  const density: DensityTable = engine.densityTable(market, 0.5);
  const below = density.spots.findIndex((spot) => spot > 96) - 1;
  const share = (96 - density.spots[below]) / (density.spots[below + 1] - density.spots[below]);
  const atSpot = (series: readonly number[]): number => (1 - share) * series[below] + share * series[below + 1];
  record("density", 1e-4, density.spots.length, atSpot(density.density), atSpot(density.cumulative));

  const bare = { discounted: [10, 8, 5], period: [10, 8, 5] };
  const capital = { cost: 0.1, riskWeight: 1, cvaRiskWeight: 0.05 };
  const typed = engine.adjustments({ times: [0, 0.5, 1], discounts: [1, 1, 1], positive: bare }, { ...terms, capital });
  record("a typed-in profile", 1e-13, typed.cva, typed.fva, typed.kva);

  const positions: Position[] = [
    { type: "put", strike: 100, dates: [0.5, 1], quantity: 2 },
    { type: "call", strike: 105, dates: [0.75], quantity: -1 },
  ];
  const times = engine.bookTimes(positions, 12);
  const sampling: Sampling = { paths: 40_000, seed: 3, sampler: "inversion" };
  const book: ProfileSimulation = {
    market,
    positions,
    times,
    pricer: "COS",
    accuracy: { tolerance: 1e-8 },
    sampling,
    levels: [0.9],
  };
  const netted = engine.runSplit(engine.simulatedProfile, book);
  record("book's times and value", 1e-5, netted.times, netted.value);
  record("book's exposure", 1.2, netted.positive.discounted, netted.positive.period, netted.negative!.period);
  record("book's PFE", 3, netted.pfe[0]);
  const collateral: Collateral = { threshold: 20, minimumTransfer: 0, marginPeriod: 10 / 365 };
  record(
    "book's collateral",
    0.4,
    engine.runSplit(engine.simulatedProfile, { ...book, collateral }).positive.discounted,
  );
  const wrongWay: WrongWay = { b: -1, survival: times.map((time) => Math.exp(-time / 60)) };
  record("book's wrong-way CVA", 0.02, adjusted(engine.runSplit(engine.simulatedProfile, { ...book, wrongWay })).cva);

  const quotes: Quote[] = [0.25, 1].flatMap((expiry) =>
    [80, 90, 100, 110, 120].map((strike, row) => {
      const [price] = engine.europeanPrices(market, "call", expiry, [strike], { tolerance: 1e-10 });
      return { row, type: "call" as const, strike, expiry, price };
    }),
  );
  const input: CalibrationInput = { quotes, spot: 96, rate: 0.04, dividend: 0.03 };
  const fit: Fit = engine.runStepped(engine.calibrate(input));
  const { Cup, G, M, Y } = fit.model;
  record("fit", 1e-3, Cup, G, M, Y, fit.rmse, fit.maxError, fit.quotes, Number(fit.status.startsWith("Converged")));
  return figures;
}
