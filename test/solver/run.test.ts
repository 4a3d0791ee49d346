import { BadInput, Fault } from "../../src/errors";
import { loadEngine } from "../../src/solver/engines/load";
import { NumericalFailure } from "../../src/solver/engines/port";
import { withSolver } from "../../src/solver/run";
import { budget } from "../support/cases";

const failingOn =
  (names, error = new NumericalFailure("singular")) =>
  ({ solver }) => {
    if (names.includes(solver.name)) throw error;
    return solver.name;
  };

test("auto uses the preferred engine, and the other after a numerical failure", async () => {
  expect(await withSolver(budget(), "glpk", failingOn([]))).toBe("glpk");
  expect(await withSolver(budget(), "glpk", failingOn(["glpk"]))).toBe("highs");
  expect(await withSolver(budget(), "highs", failingOn(["highs"]))).toBe("glpk");
});

test("a forced engine is the only one tried", async () => {
  await expect(withSolver(budget({ choice: "highs" }), "glpk", failingOn(["highs"]))).rejects.toThrow(
    /HiGHS: singular.*solver=auto/,
  );
});

test("when both fail the error is #N/A and names both", async () => {
  await expect(withSolver(budget(), "glpk", failingOn(["glpk", "highs"]))).rejects.toMatchObject({
    code: "#N/A",
    message: expect.stringMatching(/GLPK.*HiGHS/),
  });
});

test("the time that an engine takes to load is not taken from the limit", async () => {
  const clock = jest.spyOn(performance, "now").mockReturnValue(0);
  const solving = withSolver(budget({ deadline: 1000 }), "glpk", ({ deadline }) => deadline - performance.now());
  clock.mockReturnValue(5000);
  expect(await solving.finally(() => clock.mockRestore())).toBe(1000);
});

test("bad input is not tried twice", async () => {
  await expect(withSolver(budget(), "glpk", failingOn(["glpk"], new BadInput("no")))).rejects.toThrow("no");
});

test("an engine that aborts is loaded afresh", async () => {
  const before = await loadEngine("glpk");
  await expect(
    withSolver(budget({ choice: "glpk" }), "glpk", failingOn(["glpk"], new Error("Aborted(OOM)"))),
  ).rejects.toBeInstanceOf(Fault);
  expect(await loadEngine("glpk")).not.toBe(before);
});
