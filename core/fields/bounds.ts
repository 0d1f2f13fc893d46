/** A lowest and a highest value, both allowed. */
export interface Bounds<T = number> {
  readonly min?: T | undefined;
  readonly max?: T | undefined;
}

/** Bounds in words, to follow a type's name: ` (1-10)`. */
export function boundsText<T>(min: T | undefined, max: T | undefined, unit: string = ""): string {
  if (min === undefined) return max === undefined ? "" : ` (at most ${max}${unit})`;
  if (max === undefined) return ` (at least ${min}${unit})`;
  return ` (${min}${`${min}`[0] === "-" ? " to " : "-"}${max}${unit})`;
}

/** Whether a value lies outside its bounds. */
export function outside<T extends number | bigint>(value: T, min: T | undefined, max: T | undefined): boolean {
  return (min !== undefined && value < min) || (max !== undefined && value > max);
}
