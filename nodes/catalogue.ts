import { Catalogue } from "../src/program/catalogue.ts";
import combinators from "./combinators.ts";

const families = [
  // In the order of the palette and the reference.
  combinators,
];

export const catalogue = new Catalogue(families.flat());
