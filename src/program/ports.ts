import type { Kind, Literal } from "../fl/value.ts";
import { listOf, type Type, type } from "./types.ts";

/** What a new node holds in a port: a value, or PLaSM text for one, such as `{ code: "PI / 2" }`. */
export type Initial = Literal | { readonly code: string };

export interface Port<T = unknown, K extends Kind = Kind> {
  /** Graph files store it, so it never changes. */
  readonly name: string;
  readonly type: Type<T, K>;
  /** Without one, the port of a new node is open. For a many-input port, a sequence of its items. */
  readonly initial?: Initial;
  /** Set on a port that takes any number of ordered inputs: the type of each. */
  readonly item?: Type;
  /** Set on a last member of a bracket that may be left out. */
  readonly optional?: true;
}

type Maker<Of> = Of extends Type<infer T, infer K> ? (name: string, initial?: Initial) => Port<T, K> : never;

function of<T, K extends Kind>(name: string, portType: Type<T, K>, initial?: Initial): Port<T, K> {
  return { name, type: portType, initial };
}

function many<T>(name: string, item: Type<T>, initial?: readonly Literal[]): Port<readonly T[], "sequence"> {
  return { name, type: listOf(item), item, initial };
}

function optional<T, K extends Kind>(required: Port<T, K>): Port<T | undefined, K> {
  return { ...required, optional: true };
}

const shared = Object.fromEntries(
  Object.entries<Type>(type).map(([key, each]) => [
    key,
    (name: string, initial?: Initial) => of(name, each, initial),
  ]),
) as { readonly [Key in keyof typeof type]: Maker<(typeof type)[Key]> };

/** `port.number("radius", 1)` for each shared type, and `port.of` for any other. */
export const port = { ...shared, of, many, optional };
