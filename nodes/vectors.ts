import { determinant, diagonal, homogeneous, inverse } from "../src/fl/matrices.ts";
import { angleOf } from "../src/fl/numbers.ts";
import {
  combineVectors,
  cross,
  dot,
  dotMatrices,
  halfWithTranspose,
  mean,
  norm,
  partAlong,
  scale,
  scaleEitherWay,
  trace,
  unit,
} from "../src/fl/vectors.ts";
import { defineFamily } from "../src/program/define-node.ts";
import { port } from "../src/program/ports.ts";
import { either, listOf, refine, type Type, type } from "../src/program/types.ts";
import { nonEmpty, scalar } from "./value-types.ts";

const { defineNode, definitions } = defineFamily("vectors");
export default definitions;

const vector = { ...listOf(scalar), wanted: "a vector", several: "vectors" };
const planar = refine(type.point, ["a vector of 2 numbers", "vectors of 2 numbers"], (v) => v.length === 2);
const spatial = refine(vector, ["a vector of 3 entries", "vectors of 3 entries"], (v) => v.length === 3);
const matrix = refine(listOf(vector), ["a matrix with rows of equal length", "matrices"], (rows) =>
  rows.every((row) => row.length === rows[0].length),
);

function square<T>(entry: Type<T>): Type<readonly (readonly T[])[], "sequence"> {
  return refine(listOf(listOf(entry)), ["a square matrix", "square matrices"], (rows) =>
    rows.every((row) => row.length === rows.length),
  );
}

export const VECTSUM = defineNode({
  name: "VECTSUM",
  title: "Add vectors",
  summary: "Adds vectors entry by entry.",
  inputs: [[port.many("vectors", vector)]],
  output: type.sequence,
  apply: (vectors) => combineVectors("+", vectors),
  example: "VECTSUM:<<1,2>,<3,4>>",
});

export const VECTDIFF = defineNode({
  name: "VECTDIFF",
  title: "Subtract vectors",
  summary: "Takes the other vectors away from the first.",
  inputs: [[port.many("vectors", vector)]],
  output: type.sequence,
  apply: (vectors) => combineVectors("-", vectors),
  example: "VECTDIFF:<<3,4>,<1,1>>",
});

export const SCALARVECTPROD = defineNode({
  name: "SCALARVECTPROD",
  title: "Scale a vector",
  summary: "Multiplies a vector by a number; the two may come in either order.",
  inputs: [[port.of("factor", either(scalar, vector), 2), port.of("vector", either(scalar, vector))]],
  output: type.sequence,
  apply: scaleEitherWay,
  example: "SCALARVECTPROD:<2,<1,2,3>>",
});

export const INNERPROD = defineNode({
  name: "INNERPROD",
  title: "Dot product",
  summary: "Sums the products of the matching entries of two vectors.",
  keywords: ["inner"],
  inputs: [[port.of("u", vector, [1, 0, 0]), port.of("v", vector, [0, 1, 0])]],
  output: scalar,
  apply: dot,
  example: "INNERPROD:<<1,2>,<3,4>>",
});

export const VECTPROD = defineNode({
  name: "VECTPROD",
  title: "Cross product",
  summary: "Gives the vector at right angles to two others, as long as the area that they span.",
  keywords: ["normal"],
  inputs: [[port.of("u", spatial, [1, 0, 0]), port.of("v", spatial, [0, 1, 0])]],
  output: type.sequence,
  apply: cross,
  example: "VECTPROD:<<1,0,0>,<0,1,0>>",
});

export const MIXEDPROD = defineNode({
  name: "MIXEDPROD",
  title: "Triple product",
  summary: "Gives the signed volume that three vectors span.",
  inputs: [
    [port.of("u", spatial, [1, 0, 0]), port.of("v", spatial, [0, 1, 0]), port.of("w", spatial, [0, 0, 1])],
  ],
  output: scalar,
  apply: (u, v, w) => dot(cross(u, v), w),
  example: "MIXEDPROD:<<1,0,0>,<0,2,0>,<0,0,3>>",
});

export const VECTNORM = defineNode({
  name: "VECTNORM",
  title: "Vector length",
  summary: "Gives the length of a vector.",
  keywords: ["magnitude", "distance"],
  inputs: [[port.of("vector", vector)]],
  output: scalar,
  apply: norm,
  example: "VECTNORM:<3,4>",
});

export const UNITVECT = defineNode({
  name: "UNITVECT",
  title: "Unit vector",
  summary: "Gives the vector of length 1 in the same direction.",
  keywords: ["normalize"],
  inputs: [[port.of("vector", vector)]],
  output: type.sequence,
  apply: unit,
  example: "UNITVECT:<3,4>",
});

export const DIRPROJECT = defineNode({
  name: "DIRPROJECT",
  title: "Part along a direction",
  summary: "Gives the part of a vector that lies along a direction.",
  inputs: [[port.of("direction", vector, [1, 0, 0])], [port.of("vector", vector)]],
  output: type.sequence,
  apply: (direction, v) => partAlong(unit(direction), v),
  example: "DIRPROJECT:<2,0>:<3,4>",
});

export const ORTHOPROJECT = defineNode({
  name: "ORTHOPROJECT",
  title: "Part across a direction",
  summary: "Gives the part of a vector that is at right angles to a direction.",
  inputs: [[port.of("direction", vector, [1, 0, 0])], [port.of("vector", vector)]],
  output: type.sequence,
  apply: (direction, v) => combineVectors("-", [v, partAlong(unit(direction), v)]),
  example: "ORTHOPROJECT:<2,0>:<3,4>",
});

export const MEANPOINT = defineNode({
  name: "MEANPOINT",
  title: "Mean point",
  summary: "Gives the average of points.",
  keywords: ["average", "centre"],
  inputs: [[port.of("points", nonEmpty(listOf(vector)))]],
  output: type.sequence,
  apply: mean,
  example: "MEANPOINT:<<0,0>,<2,4>>",
});

export const VECT2DTOANGLE = defineNode({
  name: "VECT2DTOANGLE",
  title: "Angle of a vector",
  summary: "Gives the angle of a plane vector from the x axis, above -π and up to π.",
  inputs: [[port.of("vector", planar)]],
  output: type.number,
  apply: ([x, y]) => angleOf(x, y),
  example: "VECT2DTOANGLE:<0,1>",
});

export const IDNT = defineNode({
  name: "IDNT",
  title: "Identity matrix",
  summary: "Gives the square matrix with ones on its diagonal and zeros elsewhere.",
  inputs: [[port.count("size", 3)]],
  output: type.sequence,
  apply: (size) => diagonal(size, () => 1),
  example: "IDNT:3",
});

export const VECT2MAT = defineNode({
  name: "VECT2MAT",
  title: "Diagonal matrix",
  summary: "Gives the square matrix with a vector on its diagonal and zeros elsewhere.",
  inputs: [[port.of("vector", vector)]],
  output: type.sequence,
  apply: (v) => diagonal(v.length, (index) => v[index]),
  example: "VECT2MAT:<1,2,3>",
});

export const INV = defineNode({
  name: "INV",
  title: "Inverse matrix",
  summary: "Gives the matrix that undoes a square matrix.",
  inputs: [[port.of("matrix", square(type.number))]],
  output: type.sequence,
  apply: inverse,
  example: "INV:<<1,2>,<3,4>>",
});

export const DET = defineNode({
  name: "DET",
  title: "Determinant",
  summary: "Gives the signed factor by which a square matrix scales volume.",
  inputs: [[port.of("matrix", square(type.number))]],
  output: type.number,
  apply: determinant,
  example: "DET:<<1,2>,<3,4>>",
});

export const TRACE = defineNode({
  name: "TRACE",
  title: "Trace",
  summary: "Sums the diagonal of a square matrix.",
  inputs: [[port.of("matrix", square(scalar))]],
  output: scalar,
  apply: trace,
  example: "TRACE:<<1,2>,<3,4>>",
});

export const SCALARMATPROD = defineNode({
  name: "SCALARMATPROD",
  title: "Scale a matrix",
  summary: "Multiplies every entry of a matrix by a number.",
  inputs: [[port.of("factor", scalar, 2), port.of("matrix", matrix)]],
  output: type.sequence,
  apply: scale,
  example: "SCALARMATPROD:<2,<<1,2>,<3,4>>>",
});

export const MATDOTPROD = defineNode({
  name: "MATDOTPROD",
  title: "Dot product of matrices",
  summary: "Sums the products of the matching entries of two matrices.",
  inputs: [[port.of("a", matrix), port.of("b", matrix)]],
  output: scalar,
  apply: dotMatrices,
  example: "MATDOTPROD:<IDNT:2,<<1,2>,<3,4>>>",
});

export const ORTHO = defineNode({
  name: "ORTHO",
  title: "Symmetric part",
  summary: "Averages a square matrix with its transpose.",
  inputs: [[port.of("matrix", square(scalar))]],
  output: type.sequence,
  apply: (m) => halfWithTranspose("+", m),
  example: "ORTHO:<<1,2>,<4,3>>",
});

export const SKEW = defineNode({
  name: "SKEW",
  title: "Antisymmetric part",
  summary: "Gives half the difference between a square matrix and its transpose.",
  inputs: [[port.of("matrix", square(scalar))]],
  output: type.sequence,
  apply: (m) => halfWithTranspose("-", m),
  example: "SKEW:<<1,2>,<4,3>>",
});

export const MATHOM = defineNode({
  name: "MATHOM",
  aliases: ["HOMO"],
  title: "Homogeneous matrix",
  summary: "Borders a matrix with a first row and column of the identity, as MAT wants it.",
  inputs: [[port.of("matrix", matrix)]],
  output: type.sequence,
  apply: homogeneous,
  example: "MATHOM:<<0,-1>,<1,0>>",
});
export { MATHOM as HOMO };
