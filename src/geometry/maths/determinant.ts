/**
 * The determinant of an n × n matrix, by Gaussian elimination with partial pivoting in O(n³). It may overwrite the
 * matrix.
 */
export function determinant(matrix: Float64Array, n: number): number {
  // Without a division, whole numbers give an exact result.
  if (n === 2) return matrix[0] * matrix[3] - matrix[1] * matrix[2];
  if (n === 3) {
    return (
      matrix[0] * (matrix[4] * matrix[8] - matrix[5] * matrix[7]) -
      matrix[1] * (matrix[3] * matrix[8] - matrix[5] * matrix[6]) +
      matrix[2] * (matrix[3] * matrix[7] - matrix[4] * matrix[6])
    );
  }
  let result = 1;
  for (let k = 0; k < n; k++) {
    let pivot = k;
    for (let row = k + 1; row < n; row++) {
      if (Math.abs(matrix[row * n + k]) > Math.abs(matrix[pivot * n + k])) pivot = row;
    }
    if (matrix[pivot * n + k] === 0) return 0;
    if (pivot !== k) {
      result = -result;
      for (let column = k; column < n; column++) {
        const held = matrix[k * n + column];
        matrix[k * n + column] = matrix[pivot * n + column];
        matrix[pivot * n + column] = held;
      }
    }
    result *= matrix[k * n + k];
    for (let row = k + 1; row < n; row++) {
      const factor = matrix[row * n + k] / matrix[k * n + k];
      for (let column = k + 1; column < n; column++)
        matrix[row * n + column] -= factor * matrix[k * n + column];
    }
  }
  return result;
}
