import { camelCase } from "./names.ts";

/** A label as a name in PLaSM text, which is also how callers name a parameter or an output. */
export function psmName(label: string): string {
  return camelCase(label, /^[\p{L}\p{M}\p{Nd}_?!]+$/u);
}
