import type { Expression } from "../program/expression.ts";

const MULTIPLIERS = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f];

/** A hash of 128 bits, as eight characters. It is not cryptographic. */
export function fingerprint(text: string): string {
  const lanes = MULTIPLIERS.map((multiplier, lane) => {
    let hash = multiplier ^ text.length;
    for (let at = 0; at < text.length; at++) {
      hash = Math.imul(hash ^ text.charCodeAt(at), multiplier);
      hash ^= hash >>> (13 + lane);
    }
    return hash;
  });
  return String.fromCharCode(...lanes.flatMap((hash) => [hash & 0xffff, hash >>> 16]));
}

/** JSON alone would write -0 as 0, and both infinities as null. */
export function fingerprintOf(expression: Expression): string {
  const exact = (_key: string, value: unknown): unknown =>
    typeof value === "number" ? [Object.is(value, -0) ? "-0" : String(value)] : value;
  return fingerprint(JSON.stringify(expression, exact));
}
