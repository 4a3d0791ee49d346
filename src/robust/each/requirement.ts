import type { Market } from "../../portfolio/market";
import type { ErrorRequirement } from "../errors";
import { againstFixedBenchmark } from "./fixed";
import { againstMovingBenchmark } from "./moving";

/** SSD when every return may be wrong by up to ε, exactly. */
export function ssdOverEachError(market: Market, epsilon: number): ErrorRequirement {
  const { scenarios, benchmark } = market;
  const { weights } = benchmark;
  return weights
    ? againstMovingBenchmark({ scenarios, benchmark: { ...benchmark, weights } }, epsilon)
    : againstFixedBenchmark(market, epsilon);
}
