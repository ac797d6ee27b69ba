import { Button, Field, Select } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { dateOfNumber, isoDate } from "../../formulas/cells/date";
import { checkOption, optionDefault, readOption } from "../../formulas/arguments/option-table";
import type { SettingKey, SettingRows } from "../../workbook/settings-table";
import type { CellValue } from "../../workbook/workbook";
import { Columns, Hint, Stack } from "../parts";
import { TextField } from "../text-field";
import { cellOf, textOf, type Unit } from "../units";
import { RECOVERY_CODEC, type LgdKey } from "./recovery";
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
    show: (cell) => textOf(cell, field.unit),
    store: (text) => cellOf(text, field.unit),
  });
  return <TextField {...field} text={shown} problem={problem} onChange={change} onDone={flush} />;
}

/** It offers today's date as a fixed value, since TODAY() would rerun the formulas at every edit. */
export function DateField({ rows, name, ...field }: SettingProps): ReactElement {
  const { shown, problem, change, flush } = useSetting(rows, name, { show: dateText, store: cellOf });
  function setToday(): void {
    // Sweden writes dates as ISO does, and this one is in the user's time zone.
    change(new Date().toLocaleDateString("sv-SE"));
    flush();
  }
  return (
    <Stack tight>
      <Columns>
        <TextField {...field} text={shown} problem={problem} onChange={change} onDone={flush} />
        <Button style={{ marginTop: "26px" }} onClick={setToday}>
          Set to today
        </Button>
      </Columns>
      <Hint>Such as 2027-03-15. Needed wherever a formula is given a date.</Hint>
    </Stack>
  );
}

/** An LGD beside its recovery, which is labelled `recovery`. Either changes the other. */
export function LgdFields(props: SettingProps & { readonly name: LgdKey; readonly recovery: string }): ReactElement {
  const { recovery, ...lgd } = props;
  const { shown, problem, change, flush } = useSetting(lgd.rows, lgd.name, RECOVERY_CODEC);
  return (
    <Columns>
      <SettingField {...lgd} unit="%" />
      <TextField
        label={recovery}
        unit="%"
        placeholder={lgd.placeholder}
        text={shown}
        problem={shown === "" ? undefined : problem}
        onChange={change}
        onDone={flush}
      />
    </Columns>
  );
}

function choiceText(name: SettingKey, cell: CellValue): string {
  const value = checkOption(name, cell) ? cell : (readOption(name, cell) ?? optionDefault(name));
  return typeof value === "boolean" ? (value ? "yes" : "no") : String(value);
}

/** `choices` maps each value to a line on when to choose it. */
export function ChoiceField(
  props: SettingProps & { readonly choices: Readonly<Record<string, string>> },
): ReactElement {
  const { rows, name, label, choices } = props;
  const values = Object.keys(choices);
  const { shown, problem, change, flush } = useSetting(rows, name, {
    show: (cell) => choiceText(name, cell),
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
