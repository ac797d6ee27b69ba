// The charts that several functions share.
import type { ChartView } from "./result";

export const PROFILE_CHART: ChartView = { title: "Exposure profile", yTitle: "Exposure", shows: /^(EE|ENE|PFE .*)$/ };
export const SUMMARY_CHART: ChartView = { title: "Value adjustments", yTitle: "Adjustment", shows: /^.VA$/ };
export const MODEL_CHART: ChartView = {
  title: "Model parameters",
  yTitle: "Value",
  shows: /^(C|Cdown|Cup|G|M|Y|sigma)$/,
};
