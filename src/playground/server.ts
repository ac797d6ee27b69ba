import { existsSync, readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";

const HOST = "127.0.0.1";

/** A browser keeps the work under the page's address, so the port must be the same from one day to the next. */
const USUAL_PORT = 4930;
const SPARE_PORTS = 20;

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".png": "image/png",
  ".txt": "text/plain; charset=utf-8",
};

const HEADERS = {
  "Cache-Control": "no-cache",
  "Content-Security-Policy":
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:",
  "X-Content-Type-Options": "nosniff",
};

export interface Playground {
  /** With its trailing slash. */
  readonly url: string;
  close(): Promise<void>;
}

/** Addresses are looked up in this list and never joined to a path, so none can lead outside the folder. */
function listFiles(directory: string): Map<string, string> {
  const page = path.join(directory, "index.html");
  if (!existsSync(page)) throw new Error(`The playground is not built in ${directory}. Run "npm run build".`);
  const names = readdirSync(directory, { withFileTypes: true })
    .filter((entry) => entry.isFile() && path.extname(entry.name) in TYPES)
    .map(({ name }) => name);
  return new Map([["/", page], ...names.map((name) => [`/${name}`, path.join(directory, name)] as const)]);
}

async function answer(files: Map<string, string>, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const file = files.get((request.url ?? "").split("?")[0]);
  // Another site's name can be made to resolve to this machine.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? "")) response.writeHead(403).end();
  else if (request.method !== "GET" && request.method !== "HEAD") response.writeHead(405, { Allow: "GET, HEAD" }).end();
  else {
    const body = file && (await readFile(file).catch(() => undefined));
    if (body) response.writeHead(200, { ...HEADERS, "Content-Type": TYPES[path.extname(file)] }).end(body);
    else response.writeHead(404).end();
  }
}

/** Gives false if the port is taken. */
function listen(server: Server, port: number): Promise<boolean> {
  return new Promise((resolve, reject) => {
    server.removeAllListeners("error").removeAllListeners("listening");
    server.once("error", (error: NodeJS.ErrnoException) =>
      error.code === "EADDRINUSE" ? resolve(false) : reject(error),
    );
    server.listen(port, HOST, () => resolve(true));
  });
}

/** Serves a built playground on loopback. With no port it takes the usual one, or the next that is free. */
export async function servePlayground({ directory, port }: { directory: string; port?: number }): Promise<Playground> {
  const files = listFiles(directory);
  const server = createServer((request, response) => void answer(files, request, response));
  const first = port ?? USUAL_PORT;
  for (let tried = first; !(await listen(server, tried)); tried++) {
    if (tried === (port ?? USUAL_PORT + SPARE_PORTS))
      throw new Error(`Port ${first} is in use. Pass another with --port.`);
  }
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}/`,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}
