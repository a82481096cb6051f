// The TypeScript signature that a node's ports give to its library function.
import type { Cloud } from "../cloud/cloud.ts";
import type { Fn, Kind, Opaque, Sequence, Value } from "../fl/value.ts";
import type { Hpc } from "../geometry/hpc/hpc.ts";
import type { Port } from "./ports.ts";
import type { OpaqueValues } from "./value-types/table.ts";

/** One list of ports for each argument. Several ports in one bracket travel as a sequence. */
export type Brackets = readonly (readonly Port[])[];

interface ValuesByKind extends Omit<OpaqueValues, "matrix"> {
  number: number | bigint;
  boolean: boolean;
  text: string;
  sequence: Sequence;
  function: Fn;
  /** The library does not export the class. */
  matrix: Opaque;
}

export type ValueOf<K extends Kind> = Kind extends K ? Value : ValuesByKind[K];

/** What a node gives whose output is a `Type<T, K>`. */
export type ResultOf<T, K extends Kind> = [T] extends [Opaque]
  ? T
  : bigint extends T
    ? ValueOf<K>
    : Exclude<ValueOf<K>, bigint>;

/**
 * PLaSM is dynamically typed, so an argument is refused at compile time only if it cannot fit:
 * the rule by which the editor refuses a wire. Ports check the rest on each call.
 */
export type Takes<Wanted, Result> = <Given extends Value>(
  argument: [Extract<Given, Wanted> | Extract<Wanted, Given>] extends [never] ? Wanted : Given,
) => Result;

type Argument<Bracket> = Bracket extends readonly [Port<unknown, infer K>] ? ValueOf<K> : Sequence;

type Movable = Hpc | Cloud;

/** The last step of a transform, which gives the kind of thing that it takes. */
export type Moves = <Given extends Value>(
  argument: [Extract<Given, Movable> | Extract<Movable, Given>] extends [never] ? Movable : Given,
) => [Given] extends [Cloud] ? Cloud : Hpc;

export type Curried<Inputs, Result> = Inputs extends readonly [infer First, ...infer Rest]
  ? [Rest, Argument<First>, Result, Movable] extends [[], Movable, Movable, Result]
    ? Moves
    : Takes<Argument<First>, Curried<Rest, Result>>
  : Result;

type Read<Bracket> = { -readonly [I in keyof Bracket]: Bracket[I] extends Port<infer T> ? T : never };

/** What the kernel gets: the value of every port, in order. */
export type Arguments<Inputs> = Inputs extends readonly [infer First extends readonly Port[], ...infer Rest]
  ? [...Read<First>, ...Arguments<Rest>]
  : [];

export type Leading<Inputs> = Inputs extends readonly [...infer Rest, unknown] ? Arguments<Rest> : never;
export type Last<Inputs> = Inputs extends readonly [...unknown[], infer Final] ? Arguments<[Final]> : never;
