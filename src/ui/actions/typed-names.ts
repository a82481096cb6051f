// What the names in text that is typed into an input stand for.
import { operandNames } from "../../graph/arithmetic.ts";
import { type FunctionId, type Graph, type GraphNode, type NodeId, wiredInto } from "../../graph/document.ts";
import { openPorts } from "../../graph/ports.ts";
import type { Row } from "../../graph/rows.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import type { Expression } from "../../program/expression.ts";
import { parseLoneExpression } from "../../program/parse-items.ts";
import { libraryMeaning, resolve } from "../../program/resolve.ts";
import { fold } from "../../program/tokens.ts";
import { partsOf } from "../../program/traverse.ts";
import { holdsNumbers, takesOnlyNumbers } from "../typed-text/field-kinds.ts";
import { visibleNode, withName } from "./names.ts";
import { formulaFor } from "./new-nodes.ts";

export interface TypedNames {
  readonly written: Expression;
  /** The text as a Formula, wired to the nodes of its own scope that it names. */
  readonly formula: GraphNode;
  /** The names that still need a wire: from outside the function, or from a new slider. */
  readonly unwired: readonly string[];
  /** Both those and the wired ones. */
  readonly names: readonly string[];
}

/** The names in `written` that mean a parameter, given those that the library lacks. */
function parameterNames(
  row: Row,
  written: Expression,
  unknown: readonly string[],
  catalogue: Catalogue,
): string[] {
  const isStrict = takesOnlyNumbers(row);
  if (!isStrict && !row.type.kinds.includes("number") && !holdsNumbers(row)) return [];
  const applied = new Set(
    partsOf(written).flatMap((part) =>
      part.kind === "apply" && part.callee.kind === "variable" ? fold(part.callee.id) : [],
    ),
  );
  const isConstant = (name: string): boolean => catalogue.find(name)?.inputs.length === 0;
  const isParameter = (name: string): boolean => {
    if (applied.has(fold(name)) || isConstant(name)) return false;
    // Where a function or a shape could be meant, a name in capitals is one of the library, or a slip in one.
    if (isStrict || (holdsNumbers(row) && /^\p{L}$|\p{Ll}/u.test(name))) return true;
    return unknown.includes(name) && /\p{Ll}/u.test(name);
  };
  const names = [...unknown, ...operandNames(written, catalogue)].filter(isParameter);
  return names.filter((name, at) => names.findIndex((other) => fold(other) === fold(name)) === at);
}

/** Throws if a name can be neither a node, a new slider nor one of the library. */
export function readNames(
  graph: Graph,
  scope: FunctionId | undefined,
  row: Row,
  code: string,
  catalogue: Catalogue,
): TypedNames {
  const written = parseLoneExpression(code);
  const formula = formulaFor(graph, scope, code, catalogue);
  const wired = Object.keys(formula.inputs ?? {});
  const unknown = openPorts(graph, formula, catalogue).map(({ name }) => name);
  const outside = unknown.filter(
    (name) => !libraryMeaning(name, catalogue) && visibleNode(graph, scope, name),
  );
  const unwired = [...new Set([...parameterNames(row, written, unknown, catalogue), ...outside])].filter(
    (name) => !wired.some((port) => fold(port) === fold(name)),
  );
  const names = [...wired, ...unwired];
  // Any other name is an open port, which makes the Formula a function.
  if (unwired.length > 0 || !row.type.kinds.includes("function"))
    resolve(
      written,
      catalogue,
      names.map((name) => ({ id: name, label: name })),
    );
  return { written, formula, unwired, names };
}

/** Whether a node's value is known to be in degrees, because it is converted somewhere. */
function isInDegrees({ nodes }: Graph, id: NodeId | undefined): boolean {
  return Object.values(nodes).some(
    (node) =>
      node.type === "operation" && node.name === "RADIANS" && wiredInto(node).some((from) => from === id),
  );
}

/** An angle that names a slider in degrees, in radians: `turn / 2` is `RADIANS:(turn / 2)`. */
export function inRadians(
  graph: Graph,
  scope: FunctionId | undefined,
  code: string,
  names: readonly string[],
): string {
  const degrees = names.filter((name) => isInDegrees(graph, visibleNode(graph, scope, name)));
  const isConverted = /\bRADIANS\b|\p{L}\d*\)?\s*\*\s*PI\b|\bPI\s*\*\s*\(?\p{L}|\/\s*180\s*\*/iu.test(code);
  if (degrees.length === 0 || isConverted) return code;
  // Beside PI, as in `turn + 45°`, the rest is in radians already.
  const isEach = /\bPI\b/i.test(code) || degrees[0] === code;
  return isEach
    ? degrees.reduce((text, name) => withName(text, name, `RADIANS:${name}`), code)
    : `RADIANS:(${code})`;
}
