import type { SparseMatrix } from "../../geometry/maths/sparse-matrix.ts";
import { pictureOf } from "./matrix-picture.ts";
import { defineValueType } from "./value-type.ts";

export const matrixType = defineValueType({
  noun: "a sparse matrix",
  plural: "matrices",
  socket: { hue: "orange", path: "M3.25 1h5.5v10h-5.5z" },
  describe: ({ rows, columns, nonzeros }: SparseMatrix) => ({ type: "matrix", rows, columns, nonzeros }),
  facts: (matrix) => ({ facts: [], pictures: [pictureOf("", matrix)] }),
});
