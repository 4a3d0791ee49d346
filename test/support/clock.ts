/** The clock moves on by so much at each reading, so that a time limit ends at the same step on every machine. */
export function stepClock(milliseconds) {
  let readings = 0;
  jest.spyOn(performance, "now").mockImplementation(() => milliseconds * readings++);
}
