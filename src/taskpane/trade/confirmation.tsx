import {
  Button,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
} from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import type { ConfirmOverwrite } from "../../workbook/workbook";

/** Asks in a dialog of our own, since Office does not allow `window.confirm`. Keeping the cells is the default. */
export function useConfirmation(): { confirm: ConfirmOverwrite; dialog: ReactElement } {
  const [question, setQuestion] = useState<{ range: string; resolve: (replace: boolean) => void }>();
  const [open, setOpen] = useState(false);

  function confirm(range: string): Promise<boolean> {
    setOpen(true);
    return new Promise((resolve) => setQuestion({ range, resolve }));
  }

  function answer(replace: boolean): void {
    setOpen(false);
    question?.resolve(replace);
  }

  const dialog = (
    <Dialog modalType="alert" open={open} onOpenChange={() => answer(false)}>
      <DialogSurface>
        <DialogBody>
          <DialogTitle>Replace these cells?</DialogTitle>
          <DialogContent>Inserting here would overwrite what is in {question?.range}.</DialogContent>
          <DialogActions>
            <Button appearance="primary" onClick={() => answer(false)}>
              Keep them
            </Button>
            <Button onClick={() => answer(true)}>Replace</Button>
          </DialogActions>
        </DialogBody>
      </DialogSurface>
    </Dialog>
  );
  return { confirm, dialog };
}
