// What the page may ask about one node's value. Each runs in the worker and answers with plain data.
import { show } from "../fl/show.ts";
import type { Value } from "../fl/value.ts";

export const queries = {
  /** The value in PLaSM notation, cut short after about `room` characters. */
  text: (value: Value, room: number): string => show(value, room),
} satisfies Record<string, (value: Value, argument: never) => unknown>;

export type Query = keyof typeof queries;
export type QueryArgument<Q extends Query> = Parameters<(typeof queries)[Q]>[1];
export type QueryAnswer<Q extends Query> = Awaited<ReturnType<(typeof queries)[Q]>>;
