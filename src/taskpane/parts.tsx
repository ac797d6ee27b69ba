import {
  Accordion,
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  Caption1,
  Label,
  makeStyles,
  MessageBar,
  MessageBarBody,
  Subtitle2,
  Switch,
  tokens,
} from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";

const useStyles = makeStyles({
  stack: { display: "flex", flexDirection: "column", gap: tokens.spacingVerticalM, minWidth: 0 },
  tight: { display: "flex", flexDirection: "column", gap: tokens.spacingVerticalXS, minWidth: 0 },
  columns: { display: "grid", gap: tokens.spacingHorizontalS, alignItems: "start" },
  heading: { margin: 0 },
  switched: { display: "flex", justifyContent: "space-between", alignItems: "center", height: "24px" },
  toggle: { marginRight: `calc(-1 * ${tokens.spacingHorizontalS})` },
  hint: { display: "block", color: tokens.colorNeutralForeground3, overflowWrap: "anywhere" },
  message: { minWidth: 0, overflowWrap: "anywhere" },
  fold: { borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
  foldButton: { paddingLeft: 0, minHeight: "36px" },
  foldPanel: { margin: `0 0 ${tokens.spacingVerticalM}` },
  mark: { marginLeft: "auto", paddingLeft: tokens.spacingHorizontalS, color: tokens.colorBrandForeground1 },
});

interface Parent {
  readonly children: ReactNode;
}

export function Stack({ tight, children }: Parent & { readonly tight?: boolean }): ReactElement {
  const styles = useStyles();
  return <div className={tight ? styles.tight : styles.stack}>{children}</div>;
}

export function Columns({ count = 2, children }: Parent & { readonly count?: number }): ReactElement {
  return (
    <div className={useStyles().columns} style={{ gridTemplateColumns: `repeat(${count}, minmax(0, 1fr))` }}>
      {children}
    </div>
  );
}

export function Heading({ children }: Parent): ReactElement {
  return (
    <Subtitle2 as="h2" className={useStyles().heading}>
      {children}
    </Subtitle2>
  );
}

export function Hint({ children }: Parent): ReactElement {
  return <Caption1 className={useStyles().hint}>{children}</Caption1>;
}

interface SwitchedLabelProps {
  readonly label: string;
  /** The word beside the switch, and its name for screen readers. */
  readonly option: string;
  readonly description: string;
  readonly checked: boolean;
  readonly onChange: () => void;
}

/** The label of a field that has a second form, and the switch to that. */
export function SwitchedLabel({ label, option, description, checked, onChange }: SwitchedLabelProps): ReactElement {
  const styles = useStyles();
  return (
    <div className={styles.switched}>
      <Label>{label}</Label>
      <Switch
        className={styles.toggle}
        size="small"
        label={{ children: option, "aria-hidden": true }}
        labelPosition="before"
        aria-label={description}
        checked={checked}
        onChange={onChange}
      />
    </div>
  );
}

export type Intent = "success" | "info" | "warning" | "error";

export function Message({ intent, children }: Parent & { readonly intent: Intent }): ReactElement {
  const { message } = useStyles();
  return (
    <MessageBar intent={intent} layout="multiline" className={message} role={intent === "error" ? "alert" : "status"}>
      <MessageBarBody className={message}>{children}</MessageBarBody>
    </MessageBar>
  );
}

/** A list of `Fold`s, any number of which may be open. */
export function Folds({ children }: Parent): ReactElement {
  return (
    <Accordion multiple collapsible>
      {children}
    </Accordion>
  );
}

/** `mark` is a word on the right of the title, for what should show even while it is folded. */
export function Fold({
  title,
  mark,
  children,
}: Parent & { readonly title: string; readonly mark?: string }): ReactElement {
  const styles = useStyles();
  return (
    <AccordionItem value={title} className={styles.fold}>
      <AccordionHeader button={{ className: styles.foldButton }}>
        {title}
        {mark && <Caption1 className={styles.mark}>{mark}</Caption1>}
      </AccordionHeader>
      <AccordionPanel className={styles.foldPanel}>
        <Stack>{children}</Stack>
      </AccordionPanel>
    </AccordionItem>
  );
}
