// The files of a graph. Nodes name them by plain paths, as code does; the graph links each path to a content.
import type { Catalogue } from "../program/catalogue.ts";
import { type Graph, type GraphNode, mapSources, sourcesOf } from "./document.ts";

/** By path, the id of a content. Paths are as `tidyPath` gives them. */
export type Links = Readonly<Record<string, string>>;

/** The port by which any node takes a file. */
export const PATH_PORT = "path";

/** One spelling for the ways to write a path. */
export function tidyPath(path: string): string {
  return path
    .split(/[\\/]/)
    .filter((part) => part !== "" && part !== ".")
    .join("/");
}

export function lastPart(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Where a path leads: to a linked file or folder, and from there to `inner`, which may be empty. */
export function follow(
  links: Links = {},
  path: string,
): { root: string; id: string; inner: string } | undefined {
  const parts = tidyPath(path).split("/");
  for (let length = parts.length; length >= 0; length--) {
    const root = parts.slice(0, length).join("/");
    if (Object.hasOwn(links, root)) return { root, id: links[root], inner: parts.slice(length).join("/") };
  }
  return undefined;
}

export function withLinks(graph: Graph, links: Links): Graph {
  const isNew = Object.entries(links).some(([path, id]) => graph.files?.[path] !== id);
  return isNew ? { ...graph, files: { ...graph.files, ...links } } : graph;
}

/** The texts that nodes hold or quote, any of which may be a path. */
export function textsIn(nodes: Iterable<GraphNode>): Set<string> {
  const quoted = (code: string): string[] => Array.from(code.matchAll(/'([^']*)'/g), ([, text]) => text);
  const texts = [...nodes].flatMap((node) => [
    node.type === "text" ? node.value : node.type === "formula" ? quoted(node.code) : [],
    ...Object.values(node.inputs ?? {})
      .flatMap(sourcesOf)
      .map((source) => ("value" in source ? source.value : "code" in source ? quoted(source.code) : [])),
  ]) as unknown[];
  return new Set(texts.flat(Infinity).filter((text) => typeof text === "string"));
}

function namedLinks(links: Links | undefined, nodes: Iterable<GraphNode>): Links {
  const reached = [...textsIn(nodes)].flatMap((text) => follow(links, text) ?? []);
  return Object.fromEntries(reached.map(({ root, id }) => [root, id]));
}

/** The links that a graph may use: those that it names, or all of them if it works out a path as it runs. */
export function usedLinks(graph: Graph, catalogue: Catalogue): Links {
  const takesPath = (name: string): boolean =>
    catalogue
      .find(name)
      ?.inputs.flat()
      .some((port) => port.name === PATH_PORT) ?? false;
  const computesPath = (node: GraphNode): boolean =>
    node.type === "formula"
      ? Array.from(node.code.matchAll(/(\w+)\b(?!\s*:\s*')/g), ([, name]) => name).some(takesPath)
      : node.type === "operation" && takesPath(node.name) && !("value" in (node.inputs?.[PATH_PORT] ?? {}));
  const nodes = Object.values(graph.nodes);
  return nodes.some(computesPath) ? (graph.files ?? {}) : namedLinks(graph.files, nodes);
}

/** `wanted`, or else the first of `name (2).ext`, `name (3).ext` and so on that no other content has. */
export function freePath(links: Links, wanted: string, id: string): string {
  // Many file systems ignore case.
  const taken = new Map(Object.entries(links).map(([path, other]) => [path.toLowerCase(), other]));
  let path = wanted;
  for (let number = 2; (taken.get(path.toLowerCase()) ?? id) !== id; number++)
    path = numbered(wanted, number);
  return path;
}

export function numbered(path: string, number: number): string {
  return path.replace(/((\.copc)?\.\w+)?$/i, ` (${number})$&`);
}

/** Brings the links of copied nodes along. A path that means another file in `target` is changed in them. */
export function withFilesOf(source: Graph, target: Graph, copies: readonly string[]): Graph {
  let graph = target;
  const moved = new Map<string, string>();
  const needed = namedLinks(
    source.files,
    copies.map((id) => target.nodes[id]),
  );
  for (const [path, id] of Object.entries(needed)) {
    moved.set(path, freePath(graph.files ?? {}, path, id));
    graph = withLinks(graph, { [moved.get(path)!]: id });
  }
  if ([...moved].every(([from, to]) => from === to)) return graph;
  const inText = (text: string): string => {
    const place = follow(needed, text);
    return place && moved.get(place.root) !== place.root
      ? tidyPath(`${moved.get(place.root)}/${place.inner}`)
      : text;
  };
  const inValue = <T>(value: T): T =>
    JSON.parse(JSON.stringify(value), (_, each: unknown) => (typeof each === "string" ? inText(each) : each));
  const inCode = (code: string): string =>
    code.replace(/'([^']*)'/g, (_, text: string) => `'${inText(text)}'`);
  const nodes = { ...graph.nodes };
  for (const id of copies) {
    const node = mapSources(nodes[id], (each) =>
      "value" in each ? { value: inValue(each.value) } : "code" in each ? { code: inCode(each.code) } : each,
    );
    if (node.type === "text") nodes[id] = { ...node, value: inText(node.value) };
    else nodes[id] = node.type === "formula" ? { ...node, code: inCode(node.code) } : node;
  }
  return { ...graph, nodes };
}
