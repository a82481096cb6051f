export * from "./maths/affine.ts";
