// Every node as a library function. A new file of nodes is listed here and in catalogue.ts.
export * from "./combinators.ts";
export * from "./sequences/series.ts";
export * from "./sequences/building.ts";
export * from "./sequences/items.ts";
export * from "./numbers/arithmetic.ts";
export * from "./numbers/functions.ts";
export * from "./predicates/logic.ts";
export * from "./predicates/simple-kinds.ts";
export * from "./predicates/compound-kinds.ts";
export * from "./vectors.ts";
export * from "./clouds/load.ts";
export * from "./primitives/boxes.ts";
export * from "./primitives/round.ts";
export * from "./transforms.ts";
export * from "./assembly/placing.ts";
export * from "./properties.ts";
