import { SparseMatrix } from "../../src/geometry/maths/sparse-matrix.ts";
import { listOf, refine, simple, type Type, type } from "../../src/program/types.ts";

export const sparseMatrix = simple(
  ["a sparse matrix", "sparse matrices"],
  ["matrix"],
  (value) => value instanceof SparseMatrix,
);

export const vertexLists = listOf(listOf(type.positiveInteger));

/** Lists of exactly so many vertex numbers. */
export function vertexTuples(
  length: number,
  one: string,
  several: string,
): Type<readonly (readonly number[])[], "sequence"> {
  const wanted = [`${one} of vertex numbers`, `${several} of vertex numbers`] as const;
  return listOf(refine(listOf(type.positiveInteger), wanted, (tuple) => tuple.length === length));
}
