import { InvalidInput, Unavailable } from "../../engine/errors";
import { matrix, optional, scalar, type Argument } from "../argument";
import { single } from "../cells/cells";
import { refusal } from "../cells/field";
import { define, type Definition } from "../define";
import type { Context } from "../formula";

const MOST_ARGUMENTS = 18;

/** Stands in for the first piece of real work. */
class Accepted extends Error {}

const PLACES = Array.from({ length: MOST_ARGUMENTS }, (_, place) =>
  optional(matrix(`argument${place + 1}`, "As the function itself is given it.", (cell) => cell)),
);

const ARGUMENTS: Argument<unknown[]> = {
  parameters: PLACES.flatMap(({ parameters }) => parameters),
  read: (call) => PLACES.map((place) => call.read(place)),
};

/** No worksheet function can read an error's message, and a sheet's banner needs it as text. */
export function messageFunction(others: readonly Definition[]): Definition {
  return define({
    name: "CGMY.MESSAGE",
    description: "Why a function refuses its arguments, as text that a cell can show. It starts no pricing or run.",
    keywords: "error refusal why banner",
    arguments: {
      asked: scalar("name", 'The function, as text, such as "CGMY.BERMUDAN.PRICE".', (cell) => {
        const name = single(cell, "name");
        const found = others.find((each) => each.name === String(name).trim().toUpperCase());
        if (!found) throw refusal({ name: "name" }, "the name of a CGMY or XVA function", name);
        return found;
      }),
      cells: ARGUMENTS,
    },
    result: { shape: "scalar", description: "The message, or empty text if the arguments are accepted." },
    pace: "quick",
    example: '=CGMY.MESSAGE("CGMY.BERMUDAN.PRICE", "put", 40, 50, 1, 50, 5, 0, {1,25,26,1.5})',
    async body({ asked, cells }, context) {
      const idle: Context = {
        get settings() {
          return context.settings;
        },
        run: () => Promise.reject(new Accepted()),
        update: () => undefined,
      };
      try {
        await asked.formula(cells.slice(0, asked.parameters.length), idle);
      } catch (error) {
        if (error instanceof InvalidInput || error instanceof Unavailable) return error.message;
        if (!(error instanceof Accepted)) throw error;
      }
      return "";
    },
  });
}
