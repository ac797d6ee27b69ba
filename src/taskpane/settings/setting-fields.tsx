import { Field, Select } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { dateOfNumber, isoDate } from "../../formulas/cells/date";
import { checkOption, readOption } from "../../formulas/arguments/option-table";
import type { SettingKey, SettingRows } from "../../workbook/settings-table";
import type { CellValue } from "../../workbook/workbook";
import { TextField } from "../text-field";
import { cellOf, textOf, type Unit } from "../units";
import { useSetting } from "./use-setting";

export interface SettingProps {
  readonly rows: SettingRows;
  readonly name: SettingKey;
  readonly label: string;
  /** What holds while the field is empty. */
  readonly placeholder?: string;
}

/** A date typed in the sheet arrives as its serial number. */
function dateText(cell: CellValue): string {
  const serial = typeof cell === "number" ? dateOfNumber(cell) : undefined;
  return serial === undefined ? String(cell) : isoDate(serial);
}

export function SettingField(props: SettingProps & { readonly unit?: Unit; readonly hint?: string }): ReactElement {
  const { rows, name, ...field } = props;
  const { shown, problem, change, flush } = useSetting(rows, name, {
    show: (cell) => (name === "valuationDate" ? dateText(cell) : textOf(cell, field.unit)),
    store: (text) => cellOf(text, field.unit),
  });
  return <TextField {...field} text={shown} problem={problem} onChange={change} onDone={flush} />;
}

/** `choices` maps each value, the default first, to a line on when to choose it. */
export function ChoiceField(
  props: SettingProps & { readonly choices: Readonly<Record<string, string>> },
): ReactElement {
  const { rows, name, label, choices } = props;
  const values = Object.keys(choices);
  const { shown, problem, change, flush } = useSetting(rows, name, {
    show: (cell) => String(checkOption(name, cell) ? cell : (readOption(name, cell) ?? values[0])),
    store: (value) => value,
  });
  return (
    <Field label={label} hint={choices[shown]} validationMessage={problem}>
      <Select
        value={shown}
        onChange={(_, { value }) => change(value)}
        onBlur={flush}
        select={{ style: { width: "100%" } }}
      >
        {(values.includes(shown) ? values : [shown, ...values]).map((value) => (
          <option key={value}>{value}</option>
        ))}
      </Select>
    </Field>
  );
}
