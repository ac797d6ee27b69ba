import { Body1, Caption1, makeStyles, SearchBox, tokens } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import { signature, type Declaration } from "../../functions/declaration";
import { insertFormula } from "../../workbook/templates";
import { ActionButton } from "../action";
import { useHost } from "../host";
import { Fold, Folds, Heading, Hint, Stack } from "../parts";
import { useConfirmation } from "./confirmation";
import { searchFunctions } from "./search";

const useStyles = makeStyles({
  search: { maxWidth: "none" },
  code: {
    padding: tokens.spacingHorizontalS,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
    fontFamily: tokens.fontFamilyMonospace,
    fontSize: tokens.fontSizeBase200,
    overflowWrap: "anywhere",
  },
});

export function FunctionList(): ReactElement {
  const [query, setQuery] = useState("");
  const found = searchFunctions(query);
  return (
    <Stack tight>
      <Heading>Functions</Heading>
      <SearchBox
        className={useStyles().search}
        aria-label="Search the functions"
        placeholder="Search the functions"
        value={query}
        onChange={(_, { value }) => setQuery(value)}
      />
      {found.length === 0 && <Hint>No function matches “{query}”.</Hint>}
      <Hint>
        Goal Seek and Data Tables cannot call these functions: use CGMY.BERMUDAN.WHATIF or CGMY.BERMUDAN.GRID. On the
        web, pass a range and not a whole column.
      </Hint>
      <Folds>
        {found.map((declaration) => (
          <Fold key={declaration.name} title={declaration.name}>
            <Help declaration={declaration} />
          </Fold>
        ))}
      </Folds>
    </Stack>
  );
}

function Help({ declaration }: { readonly declaration: Declaration }): ReactElement {
  const styles = useStyles();
  const { workbook } = useHost();
  const { confirm, dialog } = useConfirmation();
  const { description, returns, parameters, example } = declaration;
  return (
    <>
      <Body1>{description}</Body1>
      <code className={styles.code}>{signature(declaration)}</code>
      <Stack tight>
        {[...parameters, { name: "Result", description: returns }].map((each) => (
          <Caption1 key={each.name}>
            <b>{each.name}</b> {each.description}
          </Caption1>
        ))}
      </Stack>
      <code className={styles.code}>{example}</code>
      <ActionButton run={async () => ((await insertFormula(workbook, example, confirm)) ? "Inserted." : undefined)}>
        Insert the example
      </ActionButton>
      {dialog}
    </>
  );
}
