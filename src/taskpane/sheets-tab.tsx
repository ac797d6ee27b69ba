import { Divider, Field, Select } from "@fluentui/react-components";
import { useState, type ReactElement, type ReactNode } from "react";
import {
  buildBook,
  buildCalibration,
  buildExplain,
  buildMarket,
  buildPaper,
  buildPortfolio,
  buildStress,
  buildWhatIf,
  buildWhatIfOnFit,
  buildWhatIfOnMarket,
  chartSelection,
  keepTables,
} from "../workbook/templates";
import type { TradeInputs } from "../workbook/templates/trade-parts";
import { LADDER_INPUTS, type LadderKey } from "../workbook/templates/what-if-ladder";
import { ActionButton } from "./action";
import { useHost } from "./host";
import { Heading, Hint, Stack } from "./parts";

export async function built(sheet: Promise<string>): Promise<string> {
  return `Built the sheet "${await sheet}".`;
}

/** `trade` is the Trade tab's, unless a field there is at fault. */
export function SheetsTab({ trade }: { readonly trade?: TradeInputs }): ReactElement {
  const { workbook } = useHost();
  const [vary, setVary] = useState<LadderKey>("strike");
  return (
    <Stack>
      <Offer
        title="What-if"
        text={
          trade
            ? "The Trade tab's option with its XVA, Greeks, exposure and scenarios."
            : "Mend the Trade tab's fields first."
        }
      >
        <Field label="Ladder over" orientation="horizontal">
          <Select value={vary} onChange={(_, { value }) => setVary(value as LadderKey)}>
            {LADDER_INPUTS.map(({ key, label }) => (
              <option key={key} value={key}>
                {label}
              </option>
            ))}
          </Select>
        </Field>
        <ActionButton primary disabled={!trade} run={() => built(buildWhatIf(workbook, trade, vary))}>
          Build the what-if sheet
        </ActionButton>
      </Offer>
      <Divider />
      <Offer title="Market" text="From a pasted rate curve, dividends and chain to forwards and a fitted surface.">
        <ActionButton run={() => built(buildMarket(workbook))}>Build the market sheet</ActionButton>
        <ActionButton run={() => built(buildWhatIfOnMarket(workbook, vary))}>
          Build a what-if on that market
        </ActionButton>
      </Offer>
      <Divider />
      <Offer title="Portfolio" text="XVA, capital and limits by counterparty, and a new trade's cost with each.">
        <ActionButton run={() => built(buildPortfolio(workbook))}>Build the portfolio sheet</ActionButton>
      </Offer>
      <Divider />
      <Offer title="Stress" text="What scenarios cost that portfolio, by name.">
        <ActionButton run={() => built(buildStress(workbook))}>Build the stress sheet</ActionButton>
      </Offer>
      <Divider />
      <Offer title="Explain" text="Why its XVA has moved since its tables were last kept, and the CDS that hedge it.">
        <ActionButton run={() => built(buildExplain(workbook))}>Build the explain sheet</ActionButton>
        <ActionButton run={async () => `Kept. "${await keepTables(workbook)}" shows the move from now on.`}>
          Keep today's tables
        </ActionButton>
      </Offer>
      <Divider />
      <Offer title="Calibration" text="Fits one set of C, G, M and Y to option quotes, and charts the smiles.">
        <ActionButton run={() => built(buildCalibration(workbook))}>Build the calibration sheet</ActionButton>
        <ActionButton run={() => built(buildWhatIfOnFit(workbook, vary))}>Build a what-if on its fit</ActionButton>
      </Offer>
      <Divider />
      <Offer title="Book" text="A netting set's EE, ENE and PFE, and each trade's share of its CVA.">
        <ActionButton run={() => built(buildBook(workbook))}>Build the book sheet</ActionButton>
      </Offer>
      <Divider />
      <Offer title="The paper" text="Its examples by MC-FF beside MC-COS, and its five figures.">
        <ActionButton run={() => built(buildPaper(workbook))}>Build the paper sheet</ActionButton>
      </Offer>
      <Divider />
      <Offer title="Any result" text="Select a cell in a table that one of our formulas spills.">
        <ActionButton run={async () => `Charted: ${(await chartSelection(workbook)).join("; ")}.`}>
          Chart this
        </ActionButton>
      </Offer>
    </Stack>
  );
}

function Offer(props: { readonly title: string; readonly text: string; readonly children: ReactNode }): ReactElement {
  return (
    <Stack tight>
      <Heading>{props.title}</Heading>
      <Hint>{props.text}</Hint>
      {props.children}
    </Stack>
  );
}
