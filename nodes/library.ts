// Every node as a library function. A new file of nodes is listed here and in catalogue.ts.
export * from "./combinators.ts";
