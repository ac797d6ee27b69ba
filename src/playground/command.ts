import { parseArgs } from "node:util";
import { servePlayground } from "./server";

function readPort(args: string[]): number | undefined {
  const { port } = parseArgs({ args, options: { port: { type: "string" } } }).values;
  if (port === undefined) return undefined;
  if (/^\d+$/.test(port) && Number(port) < 65536) return Number(port);
  throw new Error(`The port is "${port}"; it must be a whole number from 0 to 65535.`);
}

/** Serves the playground until the process ends, and says where. `args` may hold --port NUMBER. */
export async function playgroundCommand(directory: string, args: string[]): Promise<void> {
  const { url } = await servePlayground({ directory, port: readPort(args) });
  console.log(`The playground is ready at ${url}
Your browser keeps the work under that address. Press Ctrl+C to stop.

To load the add-in into Excel:
  Windows or Mac, from a checkout   npm run start:excel
  The web, or a whole desk          cgmy-xva site https://YOUR-HOST/cgmy-xva
                                    (from a checkout, npm run site -- https://YOUR-HOST/cgmy-xva)
                                    Host the folder that it writes, then upload its manifest.xml in Excel.
docs/deployment.md has each step.`);
}
