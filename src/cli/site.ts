import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { DEVELOPMENT_SITE } from "../functions/declaration";

const HOLDING_THE_ADDRESS = ["manifest.xml", "functions.json"];

/** The address with a trailing slash, in characters that need no escaping in XML or JSON. */
function siteAddress(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:" || !/^[\w.:[\]-]+$/.test(url.host)) {
    throw new Error(`The address is "${text}"; Excel needs an HTTPS one, such as https://addins.example.com/xva.`);
  }
  if (url.search || url.hash || url.username || url.password) {
    throw new Error(`The address "${url.origin}${url.pathname}" must have no query, fragment or password.`);
  }
  return url.origin + url.pathname.replace(/\/*$/, "/").replaceAll("&", "%26");
}

/**
 * Copies the built add-in into a folder, rewritten for the address that will serve it, and gives that address.
 * An earlier release's scripts are left in place, since open workbooks may still ask for them.
 */
export function writeSite(built: string, folder: string, addressText: string): string {
  const address = siteAddress(addressText);
  const present = existsSync(folder) ? readdirSync(folder).filter((name) => !name.startsWith(".")) : [];
  if (present.length > 0 && !HOLDING_THE_ADDRESS.every((name) => present.includes(name))) {
    throw new Error(`The folder ${folder} holds other files. Choose a new or empty one, or an earlier site.`);
  }
  cpSync(built, folder, { recursive: true });
  for (const name of HOLDING_THE_ADDRESS) {
    const text = readFileSync(path.join(built, name), "utf8");
    writeFileSync(path.join(folder, name), text.split(DEVELOPMENT_SITE).join(address));
  }
  return address;
}
