import { checkLimit } from "../../fl/limits.ts";
import type { Complex } from "../convex/complex.ts";
import { Hpc } from "../hpc/hpc.ts";
import { ascend, occurrences } from "../hpc/walk.ts";
import type { Affine } from "../maths/affine.ts";

/** One place where a leaf occurs in an operand. */
export interface LeafInstance<Leaf> {
  readonly operand: number;
  readonly dim: number;
  readonly leaf: Leaf;
  readonly map: Affine;
}

/** Up to this many leaves are listed without a first pass to check their total size. */
const MAX_UNCOUNTED_LEAVES = 10_000;

/**
 * The leaves of dimension `leastDim` or more in some operands, in order. `make` converts each distinct leaf once.
 * Those of size 0 are left out.
 */
export function leafInstances<Leaf>(
  shapes: readonly Hpc[],
  leastDim: number,
  make: (complex: Complex) => Leaf,
  sizeOf: (leaf: Leaf) => number,
): LeafInstance<Leaf>[] {
  const converted = new Map<Complex, Leaf>();
  function convertedLeaf({ form, dim }: Hpc): Leaf | undefined {
    if (form.kind !== "leaf" || dim < leastDim) return undefined;
    if (!converted.has(form.complex)) converted.set(form.complex, make(form.complex));
    return converted.get(form.complex);
  }

  const whole = Hpc.group(shapes);
  checkLimit("cells", whole.leafCount);
  if (whole.leafCount > MAX_UNCOUNTED_LEAVES) {
    ascend<number>(whole, (node, parts) => {
      const leaf = convertedLeaf(node);
      const size = leaf ? sizeOf(leaf) : parts.reduce((sum, part) => sum + part, 0);
      checkLimit("cells", size);
      return size;
    });
  }
  const instances: LeafInstance<Leaf>[] = [];
  let total = 0;
  shapes.forEach((shape, operand) => {
    for (const { part, map } of occurrences(shape)) {
      const leaf = convertedLeaf(part);
      if (!leaf || sizeOf(leaf) === 0) continue;
      checkLimit("cells", (total += sizeOf(leaf)));
      instances.push({ operand, dim: part.dim, leaf, map });
    }
  });
  return instances;
}
