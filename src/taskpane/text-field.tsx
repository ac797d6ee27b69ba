import { Field, Input, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { cautionOf, isBare, type Unit } from "./units";

const useStyles = makeStyles({
  field: { minWidth: 0, overflowWrap: "anywhere", gridTemplateColumns: "minmax(0, 1fr)" },
  input: { minWidth: 0 },
  unit: { whiteSpace: "nowrap", color: tokens.colorNeutralForeground3 },
});

export interface TextFieldProps {
  readonly label: string;
  /** Leaves the label to screen readers, where a heading already says it. */
  readonly unlabelled?: boolean;
  readonly text: string;
  readonly unit?: Unit;
  readonly hint?: string;
  readonly placeholder?: string;
  /** Why the text cannot be used, or just true where that is said elsewhere. */
  readonly problem?: string | boolean;
  readonly onChange: (text: string) => void;
  /** On Enter, and on leaving the field. */
  readonly onDone?: () => void;
}

export function TextField(props: TextFieldProps): ReactElement {
  const { label, unlabelled, text, unit, hint, placeholder, problem, onChange, onDone } = props;
  const styles = useStyles();
  const caution = cautionOf(text, unit);
  const showsUnit = unit && (text.trim() === "" || isBare(text));
  return (
    <Field
      className={styles.field}
      label={unlabelled ? undefined : label}
      hint={problem ? undefined : hint}
      validationState={problem ? "error" : caution ? "warning" : "none"}
      validationMessage={problem === true ? undefined : problem || caution}
    >
      <Input
        className={styles.input}
        aria-label={unlabelled ? label : undefined}
        value={text}
        placeholder={placeholder}
        autoComplete="off"
        spellCheck={false}
        contentAfter={showsUnit ? { children: unit, className: styles.unit } : undefined}
        onChange={(_, { value }) => onChange(value)}
        onBlur={onDone}
        onKeyDown={({ key }) => key === "Enter" && onDone?.()}
      />
    </Field>
  );
}
