/**
 * What the printers must know of a node beyond its ports. Plasm.jl and pyplasm have no empty shape and hold only convex
 * cells, so their exports need to know where either can arise. A node that is defined in PLaSM needs no traits.
 */
export type Trait =
  /** Ordinary arguments may give a shape with no cells: SECTION, where the plane misses. */
  | "mayBeEmpty"
  /** A size or count of 0 gives the empty shape, where the targets' version gives a flat cell or fails: CUBE. */
  | "emptyAtZeroSize"
  /** Its last argument is a shape whose cells it keeps, whatever the other arguments are: T, COLOR. */
  | "keepsCells"
  /** It gives the cells of its one argument unchanged: VIEW, LAR. */
  | "identity"
  /** On shapes it is a Boolean, whose cells are the connected parts of its result: UNION. */
  | "booleanOperation"
  /** Its cells are the regions that its argument encloses: ARRANGE2D. */
  | "arrangement"
  /** It may give concave cells in some other way: MKLAR. */
  | "concaveCells"
  /** It counts or lists cells, so its value is wrong on convex pieces: COUNTS. */
  | "countsCells"
  /** On convex pieces it shows the cuts between them: SKELETON. */
  | "showsCells"
  /** Its result may hold integers past 2^53: FACT. */
  | "exactIntegers";
