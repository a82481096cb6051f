/** Everything that a program can compute. All values are immutable. A bigint is an integer past 2^53. */
export type Value = number | bigint | boolean | string | Sequence | Fn | Opaque;

export type Sequence = readonly Value[];

/** Every function takes one argument; several travel as a sequence. */
export type Fn = (argument: Value) => Value;

/** A value that JSON can hold as it is. */
export type Literal = number | boolean | string | readonly Literal[];

/** Each has a value type in src/program/value-types. */
const OPAQUE_KINDS = ["shape", "matrix", "cloud", "frame"] as const;
export type OpaqueKind = (typeof OPAQUE_KINDS)[number];

export const KINDS = ["number", "boolean", "text", "sequence", "function", ...OPAQUE_KINDS] as const;
export type Kind = (typeof KINDS)[number];

/** A value that a higher layer defines, and that this one only carries about. */
export abstract class Opaque {
  abstract readonly kind: OpaqueKind;

  /** About how many items of a sequence take as much memory, with shared parts counted each time. */
  readonly bulk: number = 1;

  /** A few words that cost no computation, such as `24 cells · 3D`. */
  abstract summary(): string;

  /** What `console.log` shows under Node. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `${this.kind} (${this.summary()})`;
  }

  /** Whether EQ holds. Unless a kind knows better, a value equals only itself. */
  equals(other: Opaque): boolean {
    return this === other;
  }
}

export function isSequence(value: Value): value is Sequence {
  return Array.isArray(value);
}

export function isFunction(value: Value): value is Fn {
  return typeof value === "function";
}

export function isNumeric(value: Value): value is number | bigint {
  return typeof value === "number" || typeof value === "bigint";
}

export function kindOf(value: Value): Kind {
  if (isNumeric(value)) return "number";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "string") return "text";
  if (isFunction(value)) return "function";
  return isSequence(value) ? "sequence" : value.kind;
}
