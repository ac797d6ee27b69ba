import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { ROOT } from "../support/browser";

describe("the sideloading command", () => {
  // It goes no further than its help, since a real start needs Excel and changes the machine's trust store.
  it("loads, although peer dependencies are not installed", () => {
    assert.match(
      execSync("npm run start:excel -- --help", { cwd: ROOT, encoding: "utf8" }),
      /Usage: office-addin-debugging start/,
    );
  });
});
