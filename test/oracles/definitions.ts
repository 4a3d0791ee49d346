// Dominance straight from its definitions, in quadratic time.
import { dot, equal, range } from "../support/cases";

export const partialMoment = (x, p, z, power) =>
  dot(
    p,
    x.map((value) => (value <= z ? (z - value) ** power : 0)),
  );

/** The most by which x's lower partial moment exceeds y's, at the data and on a fine grid. */
export function excess(x, y, power, p = equal(x.length), q = equal(y.length)) {
  const [least, most] = [Math.min(...x, ...y), Math.max(...x, ...y)];
  const grid = power < 2 ? [] : range(2001).map((k) => least + ((most - least) * k) / 2000);
  return Math.max(...[...x, ...y, ...grid].map((z) => partialMoment(x, p, z, power) - partialMoment(y, q, z, power)));
}

export function holds(order, x, y, p = equal(x.length), q = equal(y.length), slack = 1e-8) {
  const lifted = x.map((value) => value + slack);
  const power = { FSD: 0, SSD: 1, TSD: 2 }[order];
  return excess(lifted, y, power, p, q) <= 1e-14 && dot(lifted, p) >= dot(y, q);
}

/** The smallest shift that makes `test` true, by bisection. */
export function smallestShift(test, reach = 100) {
  let [low, high] = [-reach, reach];
  for (let step = 0; step < 50; step++) {
    const middle = (low + high) / 2;
    if (test(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** The most, as a share of the range, that x needs added for any of 2,000 exponential utilities to accept it for y. */
export function exponentialGap(x, y, p) {
  const equivalent = (values, rate) =>
    -Math.log(values.reduce((total, value, t) => total + p[t] * Math.exp(-rate * value), 0)) / rate;
  const gaps = Array.from({ length: 2000 }, (_, k) => equivalent(y, 1.004 ** k) - equivalent(x, 1.004 ** k));
  return Math.max(...gaps) / (Math.max(...x, ...y) - Math.min(...x, ...y));
}
