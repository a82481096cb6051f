import type { SparseMatrix } from "../../geometry/maths/sparse-matrix.ts";

const MAX_PIXELS = 256;

/** Where a sparse matrix is not zero. In a large one, a pixel stands for a block of entries. */
export interface MatrixPicture {
  readonly title: string;
  readonly rows: number;
  readonly columns: number;
  readonly nonzeros: number;
  readonly width: number;
  readonly height: number;
  /** Row by row, the entry of greatest magnitude in each pixel's block. */
  readonly entries: Float64Array;
}

export function pictureOf(title: string, matrix: SparseMatrix): MatrixPicture {
  const { rows, columns, nonzeros, starts, indices, values } = matrix;
  const [width, height] = [Math.min(columns, MAX_PIXELS), Math.min(rows, MAX_PIXELS)];
  const entries = new Float64Array(width * height);
  for (let column = 0; column < columns; column++) {
    const x = Math.floor((column * width) / columns);
    for (let at = starts[column]; at < starts[column + 1]; at++) {
      const pixel = Math.floor((indices[at] * height) / rows) * width + x;
      if (Math.abs(values[at]) > Math.abs(entries[pixel])) entries[pixel] = values[at];
    }
  }
  return { title, rows, columns, nonzeros, width, height, entries };
}
