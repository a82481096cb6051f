export * from "../geometry/maths/vector2.ts";
