export * from "./hpc/hpc.ts";
