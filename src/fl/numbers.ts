import { PlasmError } from "./error.ts";
import { checkLimit } from "./limits.ts";
import { show } from "./show.ts";

export function finite(result: number, source: string): number {
  if (Number.isFinite(result)) return result;
  throw new PlasmError(`there is no finite result for ${source}`);
}

export function toFloat(value: number | bigint): number {
  if (typeof value === "number") return value;
  const rounded = Number(value);
  if (Number.isFinite(rounded)) return rounded;
  throw new PlasmError(`the integer ${show(value, 20)} is too large for arithmetic, which ends near 1E308`);
}

/** The remainder has the sign of the divisor. */
export function modulo(dividend: number, divisor: number): number {
  if (divisor === 0) throw new PlasmError(`cannot divide ${show(dividend)} by zero`);
  const remainder = dividend % divisor;
  return remainder !== 0 && remainder < 0 !== divisor < 0 ? remainder + divisor : remainder + 0;
}

export function roundHalfAway(x: number): number {
  return x < 0 ? 0 - Math.round(-x) : Math.round(x);
}

/** In (−π, π], whatever the sign of a zero. */
export function angleOf(x: number, y: number): number {
  const angle = Math.atan2(y + 0, x + 0);
  return angle === -Math.PI ? Math.PI : angle;
}

export function factorial(n: number): number | bigint {
  checkDigits(n * Math.log10(Math.max(n / Math.E, 1)));
  return exact(productOfRun(1n, n));
}

export function binomial(n: number, k: number): number | bigint {
  if (k < 0 || k > n) return 0;
  const factors = Math.min(k, n - k);
  checkDigits(factors * Math.log10(n + 1));
  return exact(productOfRun(BigInt(n) - BigInt(factors) + 1n, factors) / productOfRun(1n, factors));
}

/** Rows 0 to n. */
export function pascalTriangle(n: number): (number | bigint)[][] {
  // Row k holds about k² / (2 ln 10) digits.
  checkDigits(n ** 3 / (6 * Math.LN10));
  const rows = [[1n]];
  for (let k = 1; k <= n; k++) {
    const above = rows[k - 1];
    rows.push([...above.map((entry, index) => entry + (above[index - 1] ?? 0n)), 1n]);
  }
  return rows.map((row) => row.map(exact));
}

function checkDigits(estimate: number): void {
  checkLimit("digits", Math.ceil(estimate));
}

/** The product of `count` integers in a row. Halving keeps the factors alike in size, which is far quicker. */
function productOfRun(first: bigint, count: number): bigint {
  if (count <= 1) return count === 0 ? 1n : first;
  const half = Math.floor(count / 2);
  return productOfRun(first, half) * productOfRun(first + BigInt(half), count - half);
}

function exact(integer: bigint): number | bigint {
  return integer > 2n ** 53n ? integer : Number(integer);
}
