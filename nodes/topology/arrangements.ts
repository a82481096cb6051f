import { warn } from "../../src/fl/warnings.ts";
import { arrangePlane } from "../../src/geometry/arrangements/arrange-plane.ts";
import { arrangeSpace, atoms, innerCells, outerBoundaries } from "../../src/geometry/arrangements/arrange.ts";
import { atomMatrix, selectAtoms } from "../../src/geometry/booleans/atoms.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { expect, listOf, type } from "../../src/program/types.ts";
import { sparseMatrix } from "./types.ts";

const { defineNode, definitions } = defineFamily("topology");
export default definitions;

export const ARRANGE2D = defineNode({
  name: "ARRANGE2D",
  title: "Arrange the plane",
  summary: "Finds the bounded regions into which a shape's edges cut the plane.",
  keywords: ["partition", "rooms", "regions", "overlay", "polygonize"],
  inputs: [[port.shape("shape")]],
  output: type.shape,
  apply: arrangePlane,
  traits: ["mayBeEmpty", "arrangement"],
  example: "ARRANGE2D:(STRUCT:<CUBOID:<2,2>, T:<1,2>:<1,1>, CUBOID:<2,2>>)",
});

export const ARRANGE3D = defineNode({
  name: "ARRANGE3D",
  title: "Arrange space",
  summary: "Finds the bounded cells into which a shape's faces cut space.",
  keywords: ["partition", "cells", "fragments", "split"],
  inputs: [[port.shape("shape")]],
  output: type.shape,
  apply: arrangeSpace,
  traits: ["mayBeEmpty", "arrangement"],
  example: "ARRANGE3D:(STRUCT:<CUBE:2, T:<1,2,3>:<1,1,1>, CUBE:2>)",
});

export const ATOMS = defineNode({
  name: "ATOMS",
  title: "Atoms",
  summary: "Gives each cell of an arrangement as a shape of its own.",
  keywords: ["cells", "pieces", "rooms", "separate"],
  inputs: [[port.shape("shape")]],
  output: listOf(type.shape),
  apply: atoms,
  traits: ["countsCells"],
  example: "ATOMS:(ARRANGE3D:(STRUCT:<CUBE:2, T:<1,2,3>:<1,1,1>, CUBE:2>))",
});

export const ATOMMATRIX = defineNode({
  name: "ATOMMATRIX",
  title: "Atom matrix",
  summary:
    "Tells which solids hold which atoms of their arrangement, with a row a solid and a column an atom.",
  keywords: ["truth table", "membership"],
  inputs: [[port.many("shapes", type.shape)]],
  output: sparseMatrix,
  apply: atomMatrix,
  example: "ATOMMATRIX:<CUBE:2, T:<1,2,3>:<1,1,1>:(CUBE:2)>",
});

const verdict = { ...type.boolean, wanted: "a truth value from the test" };

export const SELECTATOMS = defineNode({
  name: "SELECTATOMS",
  title: "Select atoms",
  summary:
    "Fuses the atoms that pass a test, which gets a truth value for each solid: whether it holds the atom.",
  keywords: ["boolean", "csg", "truth table"],
  inputs: [[port.function("test", { code: "AND" })], [port.many("shapes", type.shape)]],
  output: type.shape,
  apply(test, shapes) {
    const chosen = selectAtoms((inside) => expect(verdict, test(inside)), shapes);
    if (chosen.isEmpty && shapes.some(({ isEmpty }) => !isEmpty)) warn("no atom passes the test");
    return chosen;
  },
  traits: ["mayBeEmpty", "booleanOperation"],
  example: "SELECTATOMS:(AND ~ [S1, NOT ~ S2]):<CUBE:2, T:<1,2,3>:<1,1,1>:(CUBE:2)>",
});

export const INNERS = defineNode({
  name: "INNERS",
  title: "Inner cells",
  summary: "Gives the bounded cells of an arrangement, as one shape.",
  inputs: [[port.shape("shape")]],
  output: type.shape,
  apply: innerCells,
  traits: ["identity"],
  example: "INNERS:(ARRANGE2D:(STRUCT:<CUBOID:<2,2>, T:<1,2>:<1,1>, CUBOID:<2,2>>))",
});

export const OUTERS = defineNode({
  name: "OUTERS",
  title: "Outer boundaries",
  summary: "Gives the outer boundary of each connected component of an arrangement, as one shape.",
  keywords: ["envelope", "outline", "footprint"],
  inputs: [[port.shape("shape")]],
  output: type.shape,
  apply: outerBoundaries,
  traits: ["countsCells"],
  example: "OUTERS:(ARRANGE2D:(STRUCT:<CUBOID:<2,2>, T:<1,2>:<1,1>, CUBOID:<2,2>>))",
});
