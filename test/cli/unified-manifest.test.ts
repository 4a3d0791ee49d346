import { AppManifestUtils } from "@microsoft/app-manifest";
import { readFileSync } from "node:fs";
import { unifiedManifestFor } from "../../cli/unified-manifest";

const SCHEMA = "node_modules/@microsoft/app-manifest/build/json-schemas/teams/v1.25/MicrosoftTeams.schema.json";
const url = "https://example.org/tools/sd";

const xml = readFileSync("manifest.xml", "utf8");
const manifestOf = (options) => JSON.parse(unifiedManifestFor(options, xml));
// Without a schema in hand, the validator would fetch one.
const faultsOf = (manifest) =>
  AppManifestUtils.validateAgainstSchema(manifest, JSON.parse(readFileSync(SCHEMA, "utf8")));

test.each([{ url }, { url, namespace: "RISK" }])(
  "the manifest for %j satisfies Microsoft's schema",
  async (options) => {
    expect(await faultsOf(manifestOf(options))).toEqual([]);
  },
);

test("the schema refuses a broken manifest", async () => {
  const manifest = manifestOf({ url });
  delete manifest.developer.privacyUrl;
  manifest.extensions[0].runtimes[0].lifetime = "endless";
  expect(await faultsOf(manifest)).toEqual(
    expect.arrayContaining([expect.stringContaining("privacyUrl"), expect.stringContaining("runtimes/0/lifetime")]),
  );
});

test("it has the id and the requirements of the XML, and no value is left empty", () => {
  const { id, extensions } = manifestOf({ url });
  expect(xml).toContain(`<Id>${id}</Id>`);
  for (const { name, minVersion } of extensions[0].requirements.capabilities)
    expect(xml).toContain(`<Set Name="${name}" MinVersion="${minVersion}"/>`);
  expect(unifiedManifestFor({ url }, xml)).not.toMatch(/""|localhost/);
});

test("it declares a namespace only when asked, and then tells the page", () => {
  const runtimeOf = (options) => manifestOf(options).extensions[0].runtimes[0];
  expect(runtimeOf({ url }).customFunctions).not.toHaveProperty("namespace");
  expect(runtimeOf({ url, namespace: "RISK" })).toMatchObject({
    code: { page: `${url}/taskpane.html?namespace=RISK` },
    customFunctions: { namespace: { name: "RISK" } },
  });
});

test("its icons are PNGs of the sizes that a package needs", () => {
  const { color, outline } = manifestOf({ url }).icons;
  const sizeOf = (file) => [16, 20].map((offset) => readFileSync(file).readUInt32BE(offset));
  expect(sizeOf(color)).toEqual([192, 192]);
  expect(sizeOf(outline)).toEqual([32, 32]);
});

test("it refuses plain HTTP and an empty namespace", () => {
  expect(() => manifestOf({ url: "http://example.org" })).toThrow(/https/);
  expect(() => manifestOf({ url, namespace: "" })).toThrow(/--namespace/);
});
