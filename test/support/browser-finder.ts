import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { chromium } from "playwright-core";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const MAC_APPS = ["Google Chrome", "Microsoft Edge", "Chromium"];
const WINDOWS_PROGRAMS = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];

function installedBrowser(): string | undefined {
  const { PATH = "", PROGRAMFILES, LOCALAPPDATA, "PROGRAMFILES(X86)": programFiles32 } = process.env;
  const inFolders = (folders: (string | undefined)[], names: string[]): string[] =>
    folders.flatMap((folder) => (folder ? names.map((name) => path.join(folder, name)) : []));
  return [
    ...inFolders(PATH.split(path.delimiter), COMMANDS),
    ...MAC_APPS.map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`),
    ...inFolders([PROGRAMFILES, programFiles32, LOCALAPPDATA], WINDOWS_PROGRAMS),
    chromium.executablePath(),
  ].find((file) => existsSync(file));
}

/** The browser in CHROME_PATH, else an installed Chrome, Edge or Chromium, else one that this call gets. */
export async function findBrowser(): Promise<string> {
  const found = process.env.CHROME_PATH ?? installedBrowser();
  if (found) return found;
  if (process.platform !== "linux") {
    execSync("npx playwright-core install chromium", { stdio: "inherit" });
    return chromium.executablePath();
  }
  const folder = path.resolve(__dirname, "../../node_modules/.cache/browser");
  if (!existsSync(path.join(folder, "node_modules/@sparticuz/chromium"))) {
    execSync(`npm install --no-save --prefix "${folder}" @sparticuz/chromium@143`, { stdio: "inherit" });
  }
  // The package unpacks the system libraries that its Chromium needs only where it believes that it runs on Lambda.
  process.env.AWS_EXECUTION_ENV ??= "AWS_Lambda_nodejs20.x";
  const packaged: { executablePath(): Promise<string> } = createRequire(`${folder}/`)("@sparticuz/chromium");
  return packaged.executablePath();
}
