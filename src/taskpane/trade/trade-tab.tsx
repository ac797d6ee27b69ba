import { Divider, Field, Select } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { JUMP_KEYS, TRADE_LABELS, type TradeKey } from "../../workbook/templates/trade-parts";
import { Columns, Stack } from "../parts";
import { TextField } from "../text-field";
import { unitOf, type CheckedTrade, type TradeForm } from "./form";
import { FunctionList } from "./function-list";
import { Preview } from "./preview";

interface Props {
  readonly form: TradeForm;
  readonly checked: CheckedTrade;
  readonly onChange: (form: TradeForm) => void;
}

const ROWS = [["expiry", "exercises"], ["rate", "dividend", "sigma"], JUMP_KEYS] as const;
const LABELS = { ...TRADE_LABELS, expiry: "Expiry (years)", exercises: "Exercise dates" };

export function TradeTab({ form, checked: { inputs, problems }, onChange }: Props): ReactElement {
  const field = (key: TradeKey): ReactElement => (
    <TextField
      key={key}
      label={LABELS[key]}
      text={form[key]}
      unit={unitOf(key)}
      problem={key in problems}
      onChange={(text) => onChange({ ...form, [key]: text })}
    />
  );
  // The fields are too narrow for a sentence, so each row's messages stand under the whole row.
  const messages = (keys: readonly TradeKey[]): ReactElement[] =>
    keys.filter((key) => key in problems).map((key) => <Field key={key} validationMessage={problems[key]} />);

  return (
    <Stack>
      <Stack tight>
        <Columns count={3}>
          <Field label={LABELS.type}>
            <Select value={form.type} onChange={(_, { value }) => onChange({ ...form, type: value })}>
              <option value="put">Put</option>
              <option value="call">Call</option>
            </Select>
          </Field>
          {field("spot")}
          {field("strike")}
        </Columns>
        {messages(["spot", "strike"])}
        {ROWS.map((keys) => (
          <Stack tight key={keys[0]}>
            <Columns count={keys.length}>{keys.map(field)}</Columns>
            {messages(keys)}
          </Stack>
        ))}
      </Stack>
      {inputs && <Preview inputs={inputs} />}
      <Divider />
      <FunctionList />
    </Stack>
  );
}
