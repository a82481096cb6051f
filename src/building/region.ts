export * from "../geometry/regions/region.ts";
