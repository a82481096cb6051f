// What a graph records about the names in it, so that it means the same whichever packs are loaded and whichever nodes a
// later release adds. A node's `uses` gives the pack of each such name that it calls. A Formula's `ports` keeps names as
// ports though the catalogue has gained them.
import { BUILT_IN, type Catalogue } from "../program/catalogue.ts";
import { fold, tokenize } from "../program/tokens.ts";
import { type Graph, type GraphNode, sourcesOf } from "./document.ts";
import { appliedNames, formulaOf } from "./formula.ts";
import { VERSION_1_NAMES } from "./version1-names.ts";

/** The packs that a graph needs, by name. */
export function packsNeeded({ nodes }: Pick<Graph, "nodes">): string[] {
  const packs = Object.values(nodes).flatMap(({ uses }) => (uses ? Object.values(uses) : []));
  return [...new Set(packs)].filter((pack) => pack !== BUILT_IN).sort();
}

function packOf(name: string, catalogue: Catalogue): string | undefined {
  return catalogue.find(name) && (catalogue.packOf(name)?.name ?? BUILT_IN);
}

/** The names that a node calls and the catalogue does not have from the recorded pack. With any, it is a placeholder. */
export function missingNames({ uses }: GraphNode, catalogue: Catalogue): string[] {
  return uses ? Object.keys(uses).filter((name) => packOf(name, catalogue) !== uses[name]) : [];
}

/** Why a node is a placeholder, if it is one. */
export function whyMissing(node: GraphNode, catalogue: Catalogue): string | undefined {
  const [name] = missingNames(node, catalogue);
  if (name === undefined) return undefined;
  const pack = node.uses![name];
  if (pack === BUILT_IN) return `this version has no node named ${name}`;
  const fault = catalogue.packFaults.get(pack);
  if (fault)
    return `${name} needs the pack “${pack}”, which could not be loaded. ${fault.replaceAll(": ", ", ")}`;
  return catalogue.packs.some((each) => each.name === pack)
    ? `this version of the pack “${pack}” has no node named ${name}`
    : `${name} needs the pack “${pack}”, which is not loaded. Give it to plasmflow with --nodes`;
}

/** Brings the records of each node up to date. A node that `before` has too is taken to be so already. */
export function recordNames(graph: Graph, catalogue: Catalogue, before?: Graph): Graph {
  if (graph.nodes === before?.nodes) return graph;
  let nodes: Record<string, GraphNode> | undefined;
  for (const id of Object.keys(graph.nodes)) {
    const node = graph.nodes[id];
    const next = node === before?.nodes[id] ? node : recorded(node, catalogue);
    if (next !== node) (nodes ??= { ...graph.nodes })[id] = next;
  }
  return nodes ? { ...graph, nodes } : graph;
}

function formulaText(node: GraphNode): string | undefined {
  return node.type === "formula" ? node.code : node.type === "input" ? node.check : undefined;
}

function namesIn(code = ""): string[] {
  return code ? tokenize(code).flatMap(({ kind, text }) => (kind === "name" ? [text] : [])) : [];
}

function recorded(node: GraphNode, catalogue: Catalogue): GraphNode {
  const code = formulaText(node);
  if (node.type === "unknown" || (!code && !node.uses && catalogue.packs.length === 0)) return node;
  const inline = Object.values(node.inputs ?? {})
    .flatMap(sourcesOf)
    .flatMap((source) => ("code" in source ? namesIn(source.code) : []));
  const uses: Record<string, string> = {};
  for (const name of [...(node.type === "operation" ? [node.name] : []), ...inline].map(fold)) {
    const pack = node.uses?.[name] ?? catalogue.packOf(name)?.name;
    if (pack) uses[name] = pack;
  }
  const written = new Set(namesIn(code).map(fold));
  for (const name of written) {
    if (VERSION_1_NAMES.has(name)) continue;
    const isPort = (): boolean => formulaOf(node, code!, catalogue).ports.some((port) => fold(port) === name);
    const pack =
      node.uses?.[name] ?? (catalogue.find(name) && !isPort() ? packOf(name, catalogue) : undefined);
    if (pack) uses[name] = pack;
  }
  const ports = node.ports?.filter((name) => written.has(fold(name))) ?? [];
  const isSame = JSON.stringify([uses, ports]) === JSON.stringify([node.uses ?? {}, node.ports ?? []]);
  if (isSame) return node;
  const { uses: _uses, ports: _ports, ...rest } = node;
  return { ...rest, ...(Object.keys(uses).length > 0 && { uses }), ...(ports.length > 0 && { ports }) };
}

/** Makes the nodes of a file mean what they meant when it was saved, and says where another pack stands in. */
export function restoreNames(stored: Graph, catalogue: Catalogue): { graph: Graph; warnings: string[] } {
  const warnings = new Set<string>();
  const nodes = Object.entries(stored.nodes).map(
    ([id, node]) => [id, withOtherPacks(withOwnPorts(node, catalogue), catalogue, warnings)] as const,
  );
  return {
    graph: recordNames({ ...stored, nodes: Object.fromEntries(nodes) }, catalogue),
    warnings: [...warnings],
  };
}

/** A name that is newer than version 1, and is not recorded, was a port when the Formula was saved. */
function withOwnPorts(node: GraphNode, catalogue: Catalogue): GraphNode {
  const code = formulaText(node);
  const known = [...Object.keys(node.inputs ?? {}), ...(node.ports ?? [])].map(fold);
  const gained = namesIn(code).filter((name, index, all) => {
    const key = fold(name);
    if (VERSION_1_NAMES.has(key) || !catalogue.find(key) || node.uses?.[key] || known.includes(key))
      return false;
    // A file that a script wrote may have no records. There HYPOT:<a, b>, applied and in capitals, is a call.
    return (
      all.findIndex((each) => fold(each) === key) === index && !(name === key && appliedNames(code!).has(key))
    );
  });
  return gained.length > 0 ? { ...node, ports: [...(node.ports ?? []), ...gained] } : node;
}

/** A pack is named after its file, so it may come under a new name. A built-in node never stands in for a pack's. */
function withOtherPacks(node: GraphNode, catalogue: Catalogue, warnings: Set<string>): GraphNode {
  return missingNames(node, catalogue).reduce((current, name) => {
    const [was, now] = [node.uses![name], catalogue.packOf(name)];
    if (!now || was === BUILT_IN) return current;
    const ports = catalogue.find(name)!.inputs.flat();
    const isOwn = node.type === "operation" && fold(node.name) === name;
    const fits = ([key, input]: [string, object]): boolean =>
      ports.some((port) => port.name === key && (port.item || !("items" in input)));
    if (isOwn && !Object.entries(node.inputs ?? {}).every(fits)) return current;
    warnings.add(`${name} was saved from the pack “${was}”, and now comes from the pack “${now.name}”.`);
    return { ...current, uses: { ...current.uses, [name]: now.name } };
  }, node);
}
