import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { BUILT_SITE, readBuilt } from "../support/add-in";
import { ROOT } from "../support/browser";

/** Microsoft's schemas are not ours to ship. */
const SCHEMA =
  process.env.OFFICE_MANIFEST_SCHEMA ?? path.join(ROOT, "../shared/manifest-schema/OfficeAppManifestV1_1.xsd");

describe("the built manifest", () => {
  let manifest: string;
  before(() => (manifest = readBuilt("manifest.xml")));
  const all = (pattern: RegExp) => [...manifest.matchAll(pattern)].map(([, found]) => found);

  it("passes Microsoft's schema (skipped without xmllint, or the schema in OFFICE_MANIFEST_SCHEMA)", function () {
    const check = spawnSync("xmllint", [
      "--nonet",
      "--noout",
      "--schema",
      SCHEMA,
      path.join(BUILT_SITE, "manifest.xml"),
    ]);
    if (check.error || !existsSync(SCHEMA)) this.skip();
    assert.equal(check.status, 0, String(check.stderr));
  });

  it("names only files of the build, and icons of the size that it states", () => {
    const addresses = all(/DefaultValue="(\w+:\/\/.+?)"/g);
    assert.ok(addresses.length >= 14);
    for (const address of addresses) {
      const { origin, pathname } = new URL(address);
      assert.equal(origin, "https://localhost:3000");
      const file = readFileSync(path.join(BUILT_SITE, pathname));
      const [, size] = /-(\d+)\.png$/.exec(pathname) ?? [];
      if (size)
        assert.deepEqual(
          [file.toString("latin1", 1, 4), file.readUInt32BE(16), file.readUInt32BE(20)],
          ["PNG", +size, +size],
        );
    }
  });

  it("defines each resource that it uses, once, with an id of at most 32 characters", () => {
    const defined = all(/<bt:\w+ id="(.+?)"/g);
    assert.deepEqual(defined.sort(), [...new Set(all(/resid="(.+?)"/g))].sort());
    for (const id of defined) assert.ok(id.length <= 32, id);
  });

  it("shares one long-lived runtime among the functions, the commands and the pane", () => {
    const [runtime] = all(/<Host xsi:type="Workbook">\s*<Runtimes>\s*<Runtime resid="(.+?)" lifetime="long"/g);
    const users = all(/(?:<Page>\s*<SourceLocation|<FunctionFile|"ShowTaskpane">\s*<SourceLocation) resid="(.+?)"/g);
    assert.deepEqual(users, [runtime, runtime, runtime]);
    assert.doesNotMatch(manifest, /<TaskpaneId|<Namespace/i);
    assert.deepEqual(
      all(/<Set Name="(\w+" MinVersion="[\d.]+)"/g).map((set) => set.replace(/".*"/, " ")),
      ["SharedRuntime 1.1", "CustomFunctionsRuntime 1.3", "ExcelApi 1.12"],
    );
  });
});
