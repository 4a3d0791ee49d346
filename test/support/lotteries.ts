import fc from "fast-check";
import { sum } from "./cases";

/** [outcomes, probabilities]: a few small whole numbers, with ties and impossible outcomes. */
export const lottery = fc
  .array(fc.tuple(fc.integer({ min: -4, max: 4 }), fc.nat(3)), { minLength: 1, maxLength: 6 })
  .filter((pairs) => pairs.some(([, odds]) => odds > 0))
  .map((pairs) => [pairs.map(([value]) => value), pairs.map(([, odds]) => odds / sum(pairs.map(([, each]) => each)))]);
