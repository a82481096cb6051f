export * from "./hpc/properties.ts";
