/** How far x is from dominating y. */
export interface Gap {
  /** The smallest constant that x needs added. Zero or less means that it dominates already. */
  readonly size: number;
  /** The return at which x is furthest behind. */
  readonly threshold: number;
}
