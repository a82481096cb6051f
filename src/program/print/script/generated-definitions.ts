// Definitions that are data, taken from our own kernel so that the exports cannot drift from it.
import { quote } from "../../../fl/show.ts";
import { isSequence, type Value } from "../../../fl/value.ts";
import { vertexListing } from "../../../geometry/assembly/decompose.ts";
import { Hpc } from "../../../geometry/hpc/hpc.ts";
import { CAPITAL_HEIGHT } from "../../../geometry/primitives/font.ts";
import { text } from "../../../geometry/primitives/text.ts";
import type { Point } from "../../../geometry/maths/points.ts";
import type { NodeDefinition } from "../../define-node.ts";
import { isLibrary, type Program } from "../../expression.ts";
import { asExpression, partsOf } from "../../traverse.ts";

/** A colour or a regular solid, as PLaSM text. */
export function constantSource({ name, value }: NodeDefinition): string | undefined {
  if (value instanceof Hpc) return `DEF ${name} = shape_of(${written(cellsOf(value))});`;
  return isSequence(value) ? `DEF ${name} = ${written(value)};` : undefined;
}

/** The strokes of each character that the program may write, as `<x1, y1, x2, y2>` in sixths of a capital. */
export function fontSource(program: Program): string {
  const parts = partsOf(asExpression(program));
  const given = parts.flatMap((part) =>
    part.kind === "apply" && isLibrary(part.callee, "TEXT") ? [part.argument] : [],
  );
  const isKnown =
    given.length === parts.filter((part) => isLibrary(part, "TEXT")).length &&
    given.every(({ kind }) => kind === "literal");
  const texts = (isKnown ? given : parts).map((part) =>
    part.kind === "literal" && typeof part.value === "string" ? part.value : "",
  );
  const ascii = isKnown ? "" : String.fromCharCode(...Array.from({ length: 94 }, (_, index) => 33 + index));
  const glyphs = Array.from(new Set((ascii + texts.join("")).replace(/[\s\p{C}]/gu, "")), (letter) => {
    const strokes = cellsOf(text(letter)).map((ends) =>
      ends.flat().map((x) => Math.round(x * CAPITAL_HEIGHT)),
    );
    return `<${quote(letter)}, ${written(strokes)}>`;
  });
  return `DEF font = <${glyphs.join(", ")}>;`;
}

function cellsOf(shape: Hpc): Point[][] {
  const [points, cells] = vertexListing(shape);
  return cells.map((cell) => cell.map((vertex) => points[vertex - 1]));
}

function written(value: Value): string {
  return isSequence(value) ? `<${value.map(written).join(", ")}>` : String(value);
}
