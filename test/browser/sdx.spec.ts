// These need the build, as the browser tests do, so they run with them.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { SMALL } from "./hosts/data";

const sdx = (...words) =>
  spawnSync(process.execPath, ["dist/node/sdx.js", ...words], { encoding: "utf8", timeout: 30_000 });

function saved(name, content) {
  const path = test.info().outputPath(name);
  writeFileSync(path, content);
  return path;
}

test("sdx call reads a file and prints CSV or JSON", () => {
  const file = saved("returns.csv", SMALL.join("\n"));
  expect(sdx("call", "SD.OPTIMIZE", file, "{0.01;-0.03;0.01}", "", "max=0.75")).toMatchObject({
    status: 0,
    stdout: "Risky,0.75\nSafe,0.25\n",
  });
  expect(sdx("call", "ssd.dominates", "{2,2}", "-1").stdout).toBe("TRUE\n");
  expect(JSON.parse(sdx("call", "SD.OPTIMIZE", file, "equal", "--json").stdout)[0]).toEqual([
    "Risky",
    expect.closeTo(0.5, 9),
  ]);
});

test("sdx call fails with the error's code and message", () => {
  expect(sdx("call", "SD.OPTIMISE")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/^#VALUE! .*nearest is SD\.OPTIMIZE/),
  });
  expect(sdx("call", "SD.OPTIMIZE", "absent.csv", "equal").stderr).toMatch(/absent\.csv could not be read/);
});

test("every address in a manifest from sdx is a file of the build", async ({ request }) => {
  const paths = [
    ...sdx("manifest", "--url", "https://example.org/sd").stdout.matchAll(/https:\/\/example\.org\/sd\/([^"]*)/g),
  ].map(([, path]) => path);
  expect(paths).toContain("functions.json");
  for (const path of paths) expect((await request.get(path)).status(), path).toBe(200);
});
