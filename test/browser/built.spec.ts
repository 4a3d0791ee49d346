// Reads what Excel's page and its workers load for syntax, methods and WebAssembly that Safari 15.4 lacks.
import { expect, test } from "@playwright/test";
import { parse } from "acorn";
import { full } from "acorn-walk";
import { readdirSync, readFileSync } from "node:fs";
import loadWabt from "wabt";

const FOLDER = "dist/web";

/** Not startViewTransition, which React calls inside a `try`, and only for a component that the pane does not use. */
const LATER_METHODS = new Set(
  `toSorted toSpliced toReversed with isWellFormed toWellFormed transferToFixedLength union intersection difference
  symmetricDifference isSubsetOf isSupersetOf isDisjointFrom toBase64 toHex getFloat16 setFloat16 getOrInsert
  getOrInsertComputed checkVisibility showPopover showPicker requestSubmit`.split(/\s+/),
);
const LATER_STATICS = new Set(
  `Object.groupBy Map.groupBy Promise.withResolvers Promise.try Array.fromAsync AbortSignal.any AbortSignal.timeout
  URL.canParse URL.parse Iterator.from RegExp.escape Error.isError Math.sumPrecise Math.f16round Atomics.waitAsync
  Uint8Array.fromBase64 Uint8Array.fromHex Response.json Intl.DurationFormat`.split(/\s+/),
);
const LATER_CLASSES = new Set(["CompressionStream", "DecompressionStream", "OffscreenCanvas", "Float16Array"]);
const ITERATOR_SOURCES = new Set(["keys", "values", "entries", "matchAll"]);
const ITERATOR_HELPERS = new Set("map filter take drop flatMap reduce toArray forEach some every find".split(" "));

/** Safari has had these since 15.2 or before. SIMD came in 16.4. */
const WASM_FEATURES = {
  simd: false,
  relaxed_simd: false,
  tail_call: false,
  gc: false,
  exceptions: true,
  mutable_globals: true,
  sat_float_to_int: true,
  sign_extension: true,
  multi_value: true,
  bulk_memory: true,
  reference_types: true,
};

const LOOKBEHIND = /\(\?<[=!]/;

const methodOf = (node) =>
  node?.type === "CallExpression" && node.callee.type === "MemberExpression" && !node.callee.computed
    ? node.callee.property.name
    : undefined;

function laterFeature(node) {
  if (node.type === "StaticBlock") return "static block";
  if (node.regex?.flags.includes("v")) return "v flag";
  // The minifier turns a pattern that it cannot lower into a string for RegExp.
  const text = node.regex?.pattern ?? (node.type === "TemplateElement" ? node.value.raw : node.value);
  if (typeof text === "string" && LOOKBEHIND.test(text)) return "lookbehind";
  if (node.callee?.name === "RegExp" && String(node.arguments[1]?.value).includes("v")) return "v flag";
  if (node.type === "NewExpression" && LATER_CLASSES.has(node.callee.name)) return node.callee.name;
  const method = methodOf(node);
  if (!method) return undefined;
  const { object } = node.callee;
  if (LATER_METHODS.has(method)) return method;
  if (LATER_STATICS.has(`${object.name}.${method}`)) return `${object.name}.${method}`;
  // Object.keys(x) gives an array, and map.keys() an iterator.
  const source = methodOf(object);
  const isIterator = ITERATOR_SOURCES.has(source) && (source === "matchAll" || object.arguments.length === 0);
  return isIterator && ITERATOR_HELPERS.has(method) ? `iterator ${method}` : undefined;
}

function laterFeatures(code) {
  const found = [];
  full(parse(code, { ecmaVersion: "latest" }), (node) => {
    const feature = laterFeature(node);
    if (feature) found.push({ feature, near: code.slice(Math.max(0, node.end - 120), node.end + 40) });
  });
  return found;
}

/** Webpack names every chunk, worker and module that a script can load by the hash in its file's name. */
function filesOfExcel() {
  const hashed = readdirSync(FOLDER).filter((name) => /\.[\da-f]{8}\.(js|wasm)$/.test(name));
  const reached = new Set(["taskpane.js"]);
  for (const name of reached) {
    if (!name.endsWith(".js")) continue;
    const code = readFileSync(`${FOLDER}/${name}`, "utf8");
    for (const other of hashed) if (code.includes(other.split(".").at(-2))) reached.add(other);
  }
  return [...reached];
}

test("the files that are checked are the pane's, the workers' and the solvers', and not the playground's", () => {
  const names = filesOfExcel().map((name) => name.replace(/\.[\da-f]{8}\./, "."));
  expect(names).toEqual(
    expect.arrayContaining(["pane.js", "charts.js", "worker.js", "files.js", "glpk.wasm", "highs.wasm"]),
  );
  expect(names).not.toContain("playground.js");
});

test("Excel's scripts have no syntax or method later than Safari 15.4", () => {
  const found = filesOfExcel()
    .filter((name) => name.endsWith(".js"))
    .flatMap((name) => laterFeatures(readFileSync(`${FOLDER}/${name}`, "utf8")).map((each) => ({ name, ...each })));
  expect(found).toEqual([]);
});

test("the check of scripts finds each kind of later feature, and passes what Safari 15.4 has", () => {
  const samples = {
    "class A { static {} }": "static block",
    "/(?<=a)b/": "lookbehind",
    'new RegExp("(?<!a)b")': "lookbehind",
    "/[a]/v": "v flag",
    "a.toSorted()": "toSorted",
    "a?.with(0, 1)": "with",
    "Object.groupBy(a, f)": "Object.groupBy",
    "Promise.withResolvers()": "Promise.withResolvers",
    "a.values().map(f)": "iterator map",
    'new DecompressionStream("gzip")': "DecompressionStream",
  };
  for (const [code, feature] of Object.entries(samples)) expect(laterFeatures(code), code).toMatchObject([{ feature }]);
  expect(laterFeatures("a.at(-1); a.findLast(f); Object.values(a).map(f); /(?<year>a)/")).toEqual([]);
});

test("the solvers need no WebAssembly later than Safari 15.4, and a module with SIMD is caught", async () => {
  const wabt = await loadWabt();
  const read = (bytes) => wabt.readWasm(new Uint8Array(bytes), { ...WASM_FEATURES }).destroy();
  for (const name of filesOfExcel().filter((each) => each.endsWith(".wasm")))
    expect(() => read(readFileSync(`${FOLDER}/${name}`)), name).not.toThrow();
  const simd = wabt.parseWat("simd.wat", "(module (func (drop (v128.const i32x4 0 0 0 0))))").toBinary({});
  expect(() => read(simd.buffer)).toThrow(/opcode/);
});
