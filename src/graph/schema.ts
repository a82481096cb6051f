// The shape of a graph file. Fields that this version does not know are kept, so that saving loses nothing.
import * as v from "valibot";
import type { Literal } from "../fl/value.ts";

const number = v.pipe(v.number(), v.finite());
const flag = v.optional(v.boolean());
const text = v.optional(v.string());

const literal: v.GenericSchema<Literal> = v.union([
  number,
  v.boolean(),
  v.string(),
  v.array(v.lazy(() => literal)),
]);

/** An object of any keys. Valibot's own `record` would drop a key such as `constructor`. */
export const table = v.custom<Record<string, unknown>>(
  (value) => typeof value === "object" && value !== null && !Array.isArray(value),
  "expected an object",
);

const sources = [
  v.looseObject({ from: v.string() }),
  v.looseObject({ value: literal }),
  v.looseObject({ code: v.string() }),
];

export const inputSchema = v.union(
  [...sources, v.looseObject({ items: v.array(v.union(sources)) })],
  'expected "from", "value", "code" or "items"',
);

const common = { label: text, comment: text, scope: text, owner: text };

export const commonSchema = v.looseObject({
  ...common,
  type: v.string(),
  inputs: v.optional(table),
  cross: flag,
  bypass: text,
  group: text,
  groupColor: text,
  preview: v.optional(v.picklist(["pinned", "hidden"])),
  uses: v.optional(v.record(v.string(), v.string())),
  ports: v.optional(v.array(v.string())),
});

export const BODY_SCHEMAS: Readonly<Record<string, v.GenericSchema>> = {
  operation: v.looseObject({ name: v.string() }),
  slider: v.looseObject({
    value: number,
    min: number,
    max: number,
    step: v.optional(v.pipe(number, v.gtValue(0))),
  }),
  number: v.looseObject({ value: number, parameter: flag }),
  toggle: v.looseObject({ value: v.boolean(), parameter: flag }),
  text: v.looseObject({ value: v.string(), parameter: flag }),
  color: v.looseObject({ value: v.string(), parameter: flag }),
  list: v.unknown(),
  formula: v.looseObject({ code: v.string() }),
  output: v.looseObject({ main: flag }),
  choice: v.unknown(),
  reroute: v.unknown(),
  input: v.looseObject({ check: text }),
  call: v.looseObject({ function: v.string() }),
  reference: v.looseObject({ node: v.string() }),
  note: v.looseObject({ text: v.string() }),
};

export const functionSchema = v.looseObject({
  ...common,
  label: v.string(),
  brackets: v.array(v.array(v.string())),
});

export const positionSchema = v.strictTuple([number, number]);

export const fileSchema = v.looseObject({
  name: v.string(),
  comment: text,
  nodes: table,
  functions: v.optional(table, {}),
  layout: v.optional(table, {}),
  variants: v.optional(
    v.array(
      v.looseObject({
        name: v.string(),
        settings: v.record(v.string(), v.union([number, v.boolean(), v.string()])),
      }),
    ),
  ),
  files: v.optional(
    v.custom<Record<string, string>>(
      (value) => v.is(table, value) && Object.values(value).every((id) => typeof id === "string"),
      "expected an object of texts",
    ),
  ),
});
