// What the arithmetic operators mean on shapes and sparse matrices.
import { Arithmetic, type Operator } from "../fl/arithmetic.ts";
import type { Opaque, Sequence, Value } from "../fl/value.ts";
import { difference, union, xor } from "./regions/coplanar-booleans.ts";
import { Hpc } from "./hpc/hpc.ts";
import { matrixOperation } from "./maths/sparse-algebra.ts";
import type { SparseMatrix } from "./maths/sparse-matrix.ts";
import { product } from "./transforms/product.ts";

export const arithmetic = new Arithmetic(ofOpaque);

function ofOpaque(operator: Operator, operands: Sequence): Value | undefined {
  if (operands.every((operand) => operand instanceof Hpc)) return ofShapes(operator, operands);
  return matrixOperation(operator, operands);
}

function ofShapes(operator: Operator, shapes: readonly Hpc[]): Hpc | undefined {
  if (operator === "+") return union(shapes);
  if (operator === "-") return difference(shapes);
  if (operator === "^") return xor(shapes);
  if (operator === "*" || operator === "**") return shapes.reduce(product);
  return undefined;
}

export function transposeOpaque(matrix: Opaque): Opaque {
  return (matrix as SparseMatrix).transposed();
}
