import assert from "node:assert/strict";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { writeSite } from "../../src/cli/site";
import { BUILT_SITE } from "../support/add-in";

describe("writing the site", () => {
  let scratch: string;
  let folder: string;
  beforeEach(() => {
    scratch = mkdtempSync(path.join(tmpdir(), "cgmy-xva-"));
    folder = path.join(scratch, "site");
  });
  afterEach(() => rmSync(scratch, { recursive: true }));
  const read = (name: string) => readFileSync(path.join(folder, name), "utf8");

  for (const [typed, address] of [
    ["https://desk.example", "https://desk.example/"],
    [" HTTPS://Desk.example:8443/add-ins/xva// ", "https://desk.example:8443/add-ins/xva/"],
    ['https://desk.example/R&D "$&"', "https://desk.example/R%26D%20%22$%26%22/"],
  ]) {
    it(`points the manifest and every help link at its own files under ${address}`, () => {
      assert.equal(writeSite(BUILT_SITE, folder, typed), address);
      const links = [
        ...(read("manifest.xml") + read("functions.json")).matchAll(/(?:DefaultValue=|helpUrl": )"(http.+?)"/g),
      ];
      assert.ok(links.length > 40);
      for (const [, link] of links)
        assert.ok(link.startsWith(address) && existsSync(path.join(folder, link.slice(address.length))), link);
    });
  }

  it("refuses an address that Excel cannot use, and writes nothing", () => {
    for (const typed of [
      "http://desk.example",
      "desk.example",
      "",
      "https://desk.example/?a=1",
      "https://me:pw@desk.example",
    ]) {
      assert.throws(() => writeSite(BUILT_SITE, folder, typed), /The address/);
    }
    assert.deepEqual(readdirSync(scratch), []);
  });

  it("updates an earlier site and keeps its scripts, but leaves any other folder alone", () => {
    mkdirSync(folder);
    writeFileSync(path.join(folder, "manifest.xml"), "mine");
    assert.throws(() => writeSite(BUILT_SITE, folder, "https://one.example"), /holds other files/);
    assert.equal(read("manifest.xml"), "mine");

    rmSync(folder, { recursive: true });
    writeSite(BUILT_SITE, folder, "https://one.example");
    writeFileSync(path.join(folder, "pane.old.js"), "old");
    writeSite(BUILT_SITE, folder, "https://two.example");
    assert.doesNotMatch(read("manifest.xml"), /one\.example/);
    assert.equal(read("pane.old.js"), "old");
  });
});
