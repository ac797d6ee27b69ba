import { Button, Field, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Stack, SwitchedLabel } from "../parts";
import { TextField } from "../text-field";
import type { SettingProps } from "./setting-fields";
import { SPREAD_CODEC, type Pillar } from "./spread";
import { useSetting } from "./use-setting";

const STARTING_TENORS = ["1Y", "3Y", "5Y"];

const useStyles = makeStyles({
  pillar: {
    display: "grid",
    gridTemplateColumns: "2fr 3fr auto",
    gap: tokens.spacingHorizontalXS,
    alignItems: "start",
  },
  add: { alignSelf: "start" },
});

/** A spread in basis points, flat or as a curve. */
export function SpreadField({ rows, name, label, placeholder }: SettingProps): ReactElement {
  const { shown, problem, change, flush } = useSetting(rows, name, SPREAD_CODEC);
  const flat = typeof shown === "string";

  function toggle(): void {
    if (flat) change(STARTING_TENORS.map((tenor) => ({ tenor, spread: shown })));
    else change(shown[0].spread);
  }

  return (
    <Stack tight>
      <SwitchedLabel
        label={label}
        option="Curve"
        description={`${label} as a curve`}
        checked={!flat}
        onChange={toggle}
      />
      {flat ? (
        <TextField
          unlabelled
          unit="bp"
          {...{ label, placeholder, problem }}
          text={shown}
          onChange={change}
          onDone={flush}
        />
      ) : (
        <Pillars label={label} pillars={shown} problem={problem} onChange={change} onDone={flush} />
      )}
    </Stack>
  );
}

interface PillarsProps {
  readonly label: string;
  readonly pillars: readonly Pillar[];
  readonly problem?: string;
  readonly onChange: (pillars: readonly Pillar[]) => void;
  readonly onDone: () => void;
}

function Pillars({ label, pillars, problem, onChange, onDone }: PillarsProps): ReactElement {
  const styles = useStyles();
  const edit = (index: number, part: Partial<Pillar>): void =>
    onChange(pillars.map((pillar, other) => (other === index ? { ...pillar, ...part } : pillar)));
  return (
    <>
      {pillars.map(({ tenor, spread }, index) => (
        <div key={index} className={styles.pillar}>
          <TextField
            unlabelled
            label={`${label}, tenor ${index + 1}`}
            placeholder="Tenor"
            text={tenor}
            onChange={(text) => edit(index, { tenor: text })}
            onDone={onDone}
          />
          <TextField
            unlabelled
            label={`${label}, spread ${index + 1}`}
            unit="bp"
            text={spread}
            onChange={(text) => edit(index, { spread: text })}
            onDone={onDone}
          />
          <Button
            appearance="subtle"
            icon={<span aria-hidden>×</span>}
            aria-label={`${label}, remove pillar ${index + 1}`}
            disabledFocusable={pillars.length === 1}
            onClick={() => onChange(pillars.filter((_, other) => other !== index))}
          />
        </div>
      ))}
      {problem && <Field validationMessage={problem} />}
      <Button size="small" className={styles.add} onClick={() => onChange([...pillars, { tenor: "", spread: "" }])}>
        Add a pillar
      </Button>
    </>
  );
}
