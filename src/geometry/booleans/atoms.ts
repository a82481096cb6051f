import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { placedAt } from "../hpc/placed-at.ts";
import { partitionPlane } from "../arrangements/arrangement-2d.ts";
import { fuseCells, operandsOfCells, partitionSpace } from "../arrangements/arrangement-3d.ts";
import { bodiesOf } from "../arrangements/bodies.ts";
import { fuseRegions, visitWindings } from "../arrangements/planar-regions.ts";
import { segmentsOf } from "../arrangements/segments.ts";
import { Hpc } from "../hpc/hpc.ts";
import { MatrixBuilder, type SparseMatrix } from "../maths/sparse-matrix.ts";
import { inheritedProperties, spaceOfOperands, warnOfIgnoredParts } from "./operands.ts";

/**
 * The atoms of some operands: the cells of their joint arrangement. They use its tolerance, so that they are
 * numbered as `ATOMS` numbers them.
 */
interface Atoms {
  /** For each atom, the operands that contain it. */
  readonly containing: readonly (readonly number[])[];
  fuse(chosen: Uint8Array): Hpc;
}

function atomsOf(shapes: readonly Hpc[]): Atoms {
  const space = spaceOfOperands(shapes);
  if (space === undefined) return { containing: [], fuse: () => Hpc.group(shapes) };
  if (space < 2 || space > 3)
    throw new PlasmError(`expected solids of dimension 2 or 3, but they have dimension ${space}`);
  warnOfIgnoredParts(shapes);
  return space === 2 ? atomsInPlane(shapes) : atomsInSpace(shapes);
}

function atomsInPlane(shapes: readonly Hpc[]): Atoms {
  const { wireframe, origin } = segmentsOf(shapes);
  const { tolerance } = segmentsOf([Hpc.group(shapes)]);
  const partition = partitionPlane(wireframe, tolerance);
  const containing = new Array<number[]>(partition.count);
  let total = 0;
  visitWindings(partition, (_, windings) => checkLimit("nonzeros", (total += windings.size)));
  visitWindings(partition, (region, windings) => (containing[region] = [...windings.keys()]));
  return { containing, fuse: (chosen) => placedAt(fuseRegions(partition, chosen), origin) };
}

function atomsInSpace(shapes: readonly Hpc[]): Atoms {
  const bodies = bodiesOf(shapes);
  const { size, tolerance } = bodiesOf([Hpc.group(shapes)]);
  const partition = partitionSpace({ ...bodies, size, tolerance });
  return {
    containing: operandsOfCells(partition, bodies),
    fuse: (chosen) => placedAt(fuseCells(partition, chosen), bodies.origin),
  };
}

/** A row for each operand and a column for each atom, with a 1 where the atom is inside. */
export function atomMatrix(shapes: readonly Hpc[]): SparseMatrix {
  const matrix = new MatrixBuilder(shapes.length);
  for (const operands of atomsOf(shapes).containing) {
    for (const operand of operands) matrix.add(operand, 1);
    matrix.endColumn();
  }
  return matrix.build();
}

/**
 * The union of the atoms that pass a test of which operands contain them. The test is called once for each distinct
 * set of operands.
 */
export function selectAtoms(test: (inside: boolean[]) => boolean, shapes: readonly Hpc[]): Hpc {
  const all = atomsOf(shapes);
  const verdicts = new Map<string, boolean>();
  const contributes = new Set<number>();
  const chosen = Uint8Array.from(all.containing, (operands) => {
    const key = operands.toSorted((a, b) => a - b).join();
    if (!verdicts.has(key)) {
      const inside = shapes.map(() => false);
      for (const operand of operands) inside[operand] = true;
      verdicts.set(key, test(inside));
      if (verdicts.get(key)) for (const operand of operands) contributes.add(operand);
    }
    return Number(verdicts.get(key));
  });
  return all
    .fuse(chosen)
    .tagged(inheritedProperties(shapes.filter((_, operand) => contributes.has(operand))));
}
