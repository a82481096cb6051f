/** The determinant of an n × n matrix, which is overwritten. */
export function determinant(matrix: Float64Array, n: number): number {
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
