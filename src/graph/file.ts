// Reads and writes .graph.json, which is also the form in which the editor stores a graph.
import * as v from "valibot";
import { PlasmError } from "../fl/error.ts";
import { parseJson } from "../formats/text/json.ts";
import type { Catalogue } from "../program/catalogue.ts";
import type { Graph, GraphFunction, GraphNode } from "./document.ts";
import { placeMissing } from "./layout.ts";
import { packsNeeded, restoreNames } from "./name-records.ts";
import { repair } from "./repair.ts";
import {
  BODY_SCHEMAS,
  commonSchema,
  fileSchema,
  functionSchema,
  inputSchema,
  positionSchema,
  table,
} from "./schema.ts";

export const FORMAT = "plasmflow-graph";
export const VERSION = 1;

export interface OpenedGraph {
  readonly graph: Graph;
  /** What had to be dropped, in sentences for the user. */
  readonly warnings: readonly string[];
}

/** Takes the text of a file, or its parsed JSON. Throws a PlasmError that says where it is damaged. */
export function readGraph(file: unknown, catalogue: Catalogue): OpenedGraph {
  const json = typeof file === "string" ? parseJson(file, "the graph") : file;
  if (!v.is(table, json) || json.format !== FORMAT) {
    throw new PlasmError(`this is not a PlasmFlow graph: it lacks "format": "${FORMAT}"`);
  }
  if (typeof json.version === "number" && json.version > VERSION) {
    throw new PlasmError(`this graph has format version ${json.version}, and needs a newer PlasmFlow`);
  }
  checked(v.literal(VERSION), json.version, "version");
  const { format: _format, version: _version, packs: _packs, ...stored } = checked(fileSchema, json, "");
  const graph: Graph = {
    ...stored,
    nodes: mapTable(stored.nodes, "nodes", readNode),
    functions: mapTable(stored.functions, "functions", (each, path) => checked(functionSchema, each, path)),
    layout: mapTable(stored.layout, "layout", (each, path) => checked(positionSchema, each, path)),
  };
  checkScopes(graph);
  const restored = restoreNames(graph, catalogue);
  const repaired = repair(restored.graph, catalogue);
  return {
    graph: placeMissing(repaired.graph, catalogue),
    warnings: [...restored.warnings, ...repaired.warnings],
  };
}

/** JSON with one line for each node, so that a change shows as a small difference. */
export function writeGraph({ name, comment, nodes, functions, layout, ...rest }: Graph): string {
  const field = ([key, value]: [string, unknown]): string =>
    `${JSON.stringify(key)}: ${JSON.stringify(value)}`;
  const section = (key: string, entries: [string, unknown][]): string =>
    `"${key}": {${entries.map((entry) => `\n    ${field(entry)}`).join(",")}${entries.length > 0 ? "\n  " : ""}}`;
  const packs = packsNeeded({ nodes });
  const head = Object.entries({
    format: FORMAT,
    version: VERSION,
    name,
    ...(comment && { comment }),
    ...(packs.length > 0 && { packs }),
    ...rest,
  });
  const lines = [
    ...head.map(field),
    section(
      "nodes",
      Object.entries(nodes).map(([id, node]) => [id, writeNode(node)]),
    ),
    section("functions", Object.entries(functions)),
    section(
      "layout",
      Object.entries(layout).filter(([id]) => id in nodes),
    ),
  ];
  return `{\n  ${lines.join(",\n  ")}\n}\n`;
}

function damaged(path: string, cause: string): PlasmError {
  return new PlasmError(`the graph is damaged at ${path}: ${cause}`);
}

function checked<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  path: string,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const expectation = `expected ${issue.expected}, but found ${issue.received}`;
  const cause =
    issue.received === "undefined"
      ? "it is missing"
      : issue.message.startsWith("expected")
        ? issue.message
        : expectation;
  throw damaged([path, v.getDotPath(issue)].filter(Boolean).join("."), cause);
}

function mapTable<T>(
  all: Record<string, unknown>,
  path: string,
  read: (value: unknown, path: string) => T,
): Record<string, T> {
  return Object.fromEntries(Object.entries(all).map(([key, value]) => [key, read(value, `${path}.${key}`)]));
}

function readNode(value: unknown, path: string): GraphNode {
  const { label, comment, scope, owner, inputs, cross, group, groupColor, preview, ...body } = checked(
    commonSchema,
    value,
    path,
  );
  mapTable(inputs ?? {}, `${path}.inputs`, (each, at) => checked(inputSchema, each, at));
  if (Object.hasOwn(BODY_SCHEMAS, body.type)) {
    checked(BODY_SCHEMAS[body.type], value, path);
    return value as GraphNode;
  }
  const common = Object.entries({
    label,
    comment,
    scope,
    owner,
    inputs,
    cross,
    group,
    groupColor,
    preview,
  }).filter(([, each]) => each !== undefined);
  return { type: "unknown", original: body, ...Object.fromEntries(common) };
}

function writeNode(node: GraphNode): object {
  if (node.type !== "unknown") return node;
  const { type: _type, original, ...common } = node;
  return { ...original, ...common };
}

function checkScopes({ nodes, functions }: Graph): void {
  const isFunction = (id: string): boolean => Object.hasOwn(functions, id);
  const checkPlace = (id: string, { scope }: GraphNode | GraphFunction, path: string): void => {
    if (!/^[\w-]+$/.test(id) || id in Object.prototype) throw damaged(path, "that cannot be an id");
    if (scope !== undefined && !isFunction(scope))
      throw damaged(`${path}.scope`, `there is no function ${scope}`);
  };
  for (const [id, each] of Object.entries(functions)) checkPlace(id, each, `functions.${id}`);
  for (const [id, node] of Object.entries(nodes)) {
    checkPlace(id, node, `nodes.${id}`);
    if (isFunction(id)) throw damaged(`nodes.${id}`, "a function has the same id");
    const target = node.type === "call" ? node.function : node.type === "reference" ? node.node : "";
    if (target in Object.prototype) throw damaged(`nodes.${id}`, `${target} cannot be an id`);
    if (node.type === "input" && !functions[node.scope ?? ""]?.brackets.flat().includes(id)) {
      throw damaged(`nodes.${id}`, "no function lists this input");
    }
  }
  for (const [id, { brackets }] of Object.entries(functions)) {
    const stray = brackets
      .flat()
      .find((input) => nodes[input]?.type !== "input" || nodes[input].scope !== id);
    if (stray !== undefined)
      throw damaged(`functions.${id}.brackets`, `${stray} is not one of its input nodes`);
    if (brackets.some((ids) => ids.length === 0))
      throw damaged(`functions.${id}.brackets`, "a bracket is empty");
    const seen = new Set<string>();
    for (let scope: string | undefined = id; scope !== undefined; scope = functions[scope].scope) {
      if (seen.has(scope)) throw damaged(`functions.${id}.scope`, "it lies inside itself");
      seen.add(scope);
    }
  }
}
