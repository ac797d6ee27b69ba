import type { Injector } from "@univerjs/presets";
import { LexerTreeBuilder } from "@univerjs/preset-sheets-core";

/**
 * Keeps a function's help on show after ", ". The editor shows it only while the caret stands on a token, and Univer's
 * lexer leaves out a formula's last space.
 */
export function keepArgumentHelp(injector: Injector): void {
  const lexer = injector.get(LexerTreeBuilder);
  const tokenise = lexer.sequenceNodesBuilder.bind(lexer);
  lexer.sequenceNodesBuilder = (formula) => {
    const tokens = tokenise(formula);
    return tokens && /[,(] +$/.test(formula) && typeof tokens.at(-1) === "string" ? [...tokens, " "] : tokens;
  };
}
