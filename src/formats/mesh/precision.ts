// How many digits a file has kept of its coordinates, judged from the numbers themselves.

/** Numbers of no more digits than this were typed, not rounded. */
const TYPED_DIGITS = 5;
/** A file that keeps more digits than this has lost nothing that matters. */
const FULL_DIGITS = 10;
/** Faces that were flush are now apart by up to so many units in the last place: each corner has moved on three axes. */
const UNITS = 2;

const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** The nearest number with so many significant digits. */
function roundedTo(x: number, digits: number): number {
  const decimals = digits - 1 - Math.floor(Math.log10(Math.abs(x)));
  if (!(decimals >= 0 && decimals < POWERS.length)) return Number(x.toPrecision(digits));
  return Math.round(x * POWERS[decimals]) / POWERS[decimals];
}

/**
 * The numbers that were probably meant by those that went through float32: 0.1, not 0.10000000149. `rounding` is how far
 * the file may have moved faces that were flush.
 */
export function asMeant(written: Float64Array): { points: Float64Array; rounding: number } {
  const points = written.slice();
  let [far, isSingle] = [0, true];
  for (let at = 0; at < points.length; at++) {
    const x = points[at];
    far = Math.max(far, Math.abs(x));
    if (Math.fround(x) !== x) isSingle = false;
    else if (!Number.isInteger(1024 * x)) {
      const short = roundedTo(x, 7);
      if (Math.fround(short) === x) points[at] = short;
    }
  }
  // What is left of a zero after a rotation says nothing of the digits kept.
  const fitsIn = (digits: number): boolean =>
    points.every((x) => Math.abs(x) <= 1e-12 * far || roundedTo(x, digits) === x);
  if (fitsIn(TYPED_DIGITS)) return { points, rounding: 0 };
  const single = UNITS * 2 ** (Math.floor(Math.log2(far)) - 23);
  if (isSingle) return { points, rounding: single };
  let digits = TYPED_DIGITS + 1;
  while (digits <= FULL_DIGITS && !fitsIn(digits)) digits++;
  if (digits > FULL_DIGITS) return { points, rounding: 0 };
  // Programs that print seven digits or more mostly print a float32.
  return { points, rounding: Math.max(UNITS * 10 ** (Math.floor(Math.log10(far)) + 1 - digits), single) };
}
