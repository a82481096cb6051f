// Sampling of the unit cube: Latin hypercubes and Owen-scrambled Sobol sequences. A point depends only on its index
// and the seed, and a coordinate costs O(1), so a sweep can resume anywhere and stores no points.
import { hash32 } from "../geometry/maths/random.ts";

/** One coordinate of every point, from 0 up to 1. */
export type Axis = (index: number) => number;

function hash(key: number, value: number): number {
  return hash32(hash32(key + 0x9e3779b9) ^ value);
}

/** A permutation of 0 … count − 1 that needs no table: a Feistel network with cycle walking. */
function permute(index: number, count: number, key: number): number {
  const half = Math.max(2, Math.ceil(Math.log2(count) / 2));
  const mask = 2 ** half - 1;
  do {
    let [left, right] = [index >>> half, index & mask];
    for (let round = 0; round < 8; round++) {
      [left, right] = [right, left ^ (hash(key + round, right) & mask)];
    }
    index = left * 2 ** half + right;
  } while (index >= count);
  return index;
}

/** A Latin hypercube: along each axis, each of `count` equal strata holds one point. */
export function latinAxes(dimensions: number, count: number, seed: number): Axis[] {
  return Array.from({ length: dimensions }, (_, axis): Axis => {
    const key = hash(seed, axis);
    return (index) => (permute(index, count, key) + (hash(~key, index) + 0.5) / 2 ** 32) / count;
  });
}

/** Joe and Kuo's initial direction numbers for the first polynomials. Any odd numbers give a Sobol sequence. */
const INITIAL_DIRECTIONS = [
  [1],
  [1, 3],
  [1, 3, 1],
  [1, 1, 1],
  [1, 1, 3, 3],
  [1, 3, 5, 13],
  [1, 1, 5, 5, 17],
  [1, 1, 5, 5, 5],
  [1, 1, 7, 11, 19],
  [1, 1, 5, 1, 1],
  [1, 1, 1, 3, 11],
  [1, 3, 5, 5, 31],
];

const degreeOf = (polynomial: number): number => 31 - Math.clz32(polynomial);

/** Whether the powers of x run through every nonzero remainder. Bits are coefficients, modulo 2. */
function isPrimitive(polynomial: number): boolean {
  const size = 2 ** degreeOf(polynomial);
  let [power, order] = [1, 0];
  do {
    power = power << 1 >= size ? (power << 1) ^ polynomial : power << 1;
    order++;
  } while (power !== 1);
  return order === size - 1;
}

function directionsOf(polynomial: number, starts: readonly number[] = []): Uint32Array {
  const degree = degreeOf(polynomial);
  const directions = new Uint32Array(32);
  for (let bit = 0; bit < degree; bit++) {
    directions[bit] = (starts[bit] ?? hash(polynomial, bit) | 1) << (31 - bit);
  }
  for (let bit = degree; bit < 32; bit++) {
    directions[bit] = directions[bit - degree] >>> degree;
    for (let back = 1; back <= degree; back++) {
      if ((polynomial >>> (degree - back)) & 1) directions[bit] ^= directions[bit - back];
    }
  }
  return directions;
}

/** Owen's scrambling: the bits above decide whether a bit flips, so the points stay as evenly spread. */
function scrambled(bits: number, key: number): number {
  let flips = 0;
  for (let depth = 0; depth < 32; depth++) {
    const above = depth === 0 ? 0 : bits >>> (32 - depth);
    flips = (flips << 1) | (hash(key, (1 << depth) | above) & 1);
  }
  return (bits ^ flips) >>> 0;
}

/** A scrambled Sobol sequence. A longer run starts with the points of a shorter one. */
export function sobolAxes(dimensions: number, seed: number): Axis[] {
  const tables: Uint32Array[] = [Uint32Array.from({ length: 32 }, (_, bit) => 1 << (31 - bit))];
  for (let polynomial = 3; tables.length < dimensions; polynomial += 2) {
    if (isPrimitive(polynomial)) tables.push(directionsOf(polynomial, INITIAL_DIRECTIONS[tables.length - 1]));
  }
  return tables.map((directions, axis) => (index) => {
    let bits = 0;
    for (let bit = 0, rest = index; rest > 0; bit++, rest >>>= 1) if (rest & 1) bits ^= directions[bit];
    return (scrambled(bits, hash(seed, axis)) + 0.5) / 2 ** 32;
  });
}
