import { call } from "../../src/index";
import { loadEngine } from "../../src/solver/engines/load";
import { column, randomMarket, range, SOLVERS } from "../support/cases";

/** Each engine's memory, caught as it is instantiated. */
const memories = [];
const remember = (instance) => memories.push(Object.values(instance.exports).find((each) => each.buffer));

beforeAll(() => {
  const { Instance, instantiate } = WebAssembly;
  WebAssembly.Instance = new Proxy(Instance, {
    construct: (target, args) => ((instance) => (remember(instance), instance))(new target(...args)),
  });
  WebAssembly.instantiate = (...args) =>
    instantiate(...args).then((result) => (remember(result.instance ?? result), result));
});

test.each(SOLVERS)("2,000 solves in a row on %s, failures among them, do not grow its memory", async (solver) => {
  await loadEngine(solver);
  const memory = memories.at(-1);
  const solve = (seed) => {
    const { table, y } = randomMarket(seed, 20, 30);
    return call(
      "SD.OPTIMIZE",
      table,
      seed % 10 ? "equal" : column(y.map((value) => value + 0.2)),
      "SSD",
      `solver=${solver}; min=-0.05`,
    ).catch(({ code }) => code);
  };
  for (const seed of range(50)) await solve(seed);
  const settled = memory.buffer.byteLength;
  for (const seed of range(2000)) await solve(seed % 50);
  expect(memory.buffer.byteLength).toBe(settled);
});

test("that check would notice as many models left open", async () => {
  const highs = await loadEngine("highs");
  const memory = memories.at(-1);
  const before = memory.buffer.byteLength;
  range(2000).forEach(() => highs.open({ columns: [{ cost: 1, lower: 0, upper: 1 }], rows: [] }));
  expect(memory.buffer.byteLength).toBeGreaterThan(before);
});
