import type { Area } from "../../../src/workbook/address";
import { formats } from "./formats";
import { HostError, type Chart, type Series, type Sheet } from "./workbook";

interface Range {
  readonly area: Area;
  readonly reference: string;
}

function oneLine(range: Range): string {
  if (range.area.columns > 1 && range.area.rows > 1)
    throw new HostError("InvalidArgument", `${range.reference} is neither a row nor a column.`);
  return range.reference;
}

function chartSeries(sheet: Sheet, chart: Chart, series: Series): object {
  return formats(sheet, series.properties, {
    Name: series.name,
    SetXAxisValues: (range: Range) => void (series.x = oneLine(range)),
    SetValues: (range: Range) => void (series.y = oneLine(range)),
    Delete: () => void chart.series.splice(chart.series.indexOf(series), 1),
    Format: formats(
      sheet,
      series.properties,
      {
        Fill: {
          Clear: () => void (series.properties.Fill = "none"),
          SetSolidColor: (color: string) => void (series.properties.Fill = color),
        },
      },
      "Format.",
    ),
  });
}

export function chartObject(sheet: Sheet, chart: Chart): object {
  const at = (index: number) => {
    if (!chart.series[index]) throw new HostError("InvalidArgument", `The chart has no series ${index}.`);
    return chartSeries(sheet, chart, chart.series[index]);
  };
  return formats(sheet, chart.properties, {
    Id: `{chart ${sheet.charts.indexOf(chart)}}`,
    Delete: () => void sheet.charts.splice(sheet.charts.indexOf(chart), 1),
    SetPosition: (start: string, end: string) => void (chart.over = `${start}:${end}`),
    Title: formats(
      sheet,
      chart.properties,
      {
        get Text() {
          return chart.properties["Title.Text"];
        },
      },
      "Title.",
    ),
    Series: {
      get Items() {
        return chart.series.map(({ name, nameCell }, index) => ({
          Id: index,
          Name: nameCell ? sheet.value(nameCell) : name,
        }));
      },
      GetCount: () => chart.series.length,
      GetItemAt: at,
      Add: (name: string) => at(chart.series.push({ name, properties: {} }) - 1),
    },
  });
}
