import { Divider, Field, Select, Textarea } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { JUMP_KEYS, TRADE_LABELS } from "../../workbook/templates/trade-parts";
import { Columns, Hint, Stack, SwitchedLabel } from "../parts";
import type { Settings } from "../settings/use-settings";
import { TextField } from "../text-field";
import { startingPieces, unitOf, type CheckedTrade, type FormKey, type TradeForm } from "./form";
import { FunctionList } from "./function-list";
import { Preview } from "./preview";

interface Props {
  readonly form: TradeForm;
  readonly checked: CheckedTrade;
  readonly settings: Settings;
  readonly onChange: (form: TradeForm) => void;
}

const LABELS = { ...TRADE_LABELS, expiry: "Expiry (years)", exercises: "Exercise dates", quantity: "Quantity" };
/** Text longer than this is given a row of its own. */
const NARROW_FIELD = 10;

export function TradeTab({ form, checked: { inputs, problems }, settings, onChange }: Props): ReactElement {
  const field = (key: keyof typeof LABELS): ReactElement => (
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
  const messages = (keys: readonly FormKey[]): ReactElement[] =>
    keys.filter((key) => key in problems).map((key) => <Field key={key} validationMessage={problems[key]} />);
  const row = (keys: readonly (keyof typeof LABELS)[], count = keys.length): ReactElement => (
    <Stack tight>
      <Columns count={count}>{keys.map(field)}</Columns>
      {messages(keys)}
    </Stack>
  );
  const hasCurve = Math.max(form.rate.length, form.dividend.length) > NARROW_FIELD;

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
        {row(["expiry", "exercises", "quantity"])}
        {row(["rate", "dividend"], hasCurve ? 1 : 2)}
        <Hint>Try american, 3M:4.1% 1Y:3.9% or cash 0.25:0.8.</Hint>
        <SwitchedLabel
          label="Model"
          option="In pieces"
          description="Model in pieces"
          checked={form.inPieces}
          onChange={() => onChange({ ...form, inPieces: !form.inPieces, model: form.model || startingPieces(form) })}
        />
        {form.inPieces ? (
          <Field validationMessage={problems.model} hint="Put | between pieces. The last goes on for ever.">
            <Textarea
              aria-label="Pieces"
              rows={4}
              resize="vertical"
              spellCheck={false}
              value={form.model}
              onChange={(_, { value }) => onChange({ ...form, model: value })}
            />
          </Field>
        ) : (
          row([...JUMP_KEYS, "sigma"], 3)
        )}
      </Stack>
      {inputs && settings.state !== "loading" && <Preview inputs={inputs} settings={settings} />}
      <Divider />
      <FunctionList />
    </Stack>
  );
}
