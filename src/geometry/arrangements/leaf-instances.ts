import { checkLimit } from "../../fl/limits.ts";
import type { Complex } from "../convex/complex.ts";
import { Hpc } from "../hpc/hpc.ts";
import { ascend, occurrences } from "../hpc/walk.ts";
import type { Affine } from "../maths/affine.ts";

/** One place where a leaf occurs in an operand. */
export interface LeafInstance<Pattern> {
  readonly operand: number;
  readonly dim: number;
  readonly pattern: Pattern;
  readonly map: Affine;
}

/** So few copies cost little to list, and are counted as they come. */
const FEW = 10_000;

/** The leaves of some operands from a dimension up, in order. Each has its pattern made once; those of size 0 are left out. */
export function leafInstances<Pattern>(
  shapes: readonly Hpc[],
  leastDim: number,
  make: (complex: Complex) => Pattern,
  sizeOf: (pattern: Pattern) => number,
): LeafInstance<Pattern>[] {
  const patterns = new Map<Complex, Pattern>();
  function patternOf({ form, dim }: Hpc): Pattern | undefined {
    if (form.kind !== "leaf" || dim < leastDim) return undefined;
    if (!patterns.has(form.complex)) patterns.set(form.complex, make(form.complex));
    return patterns.get(form.complex);
  }

  const whole = Hpc.group(shapes);
  checkLimit("cells", whole.leafCount);
  if (whole.leafCount > FEW) {
    ascend<number>(whole, (node, parts) => {
      const pattern = patternOf(node);
      const size = pattern ? sizeOf(pattern) : parts.reduce((sum, part) => sum + part, 0);
      checkLimit("cells", size);
      return size;
    });
  }
  const copies: LeafInstance<Pattern>[] = [];
  let total = 0;
  shapes.forEach((shape, operand) => {
    for (const { part, map } of occurrences(shape)) {
      const pattern = patternOf(part);
      if (!pattern || sizeOf(pattern) === 0) continue;
      checkLimit("cells", (total += sizeOf(pattern)));
      copies.push({ operand, dim: part.dim, pattern, map });
    }
  });
  return copies;
}
