export * from "../nodes/library.ts";
