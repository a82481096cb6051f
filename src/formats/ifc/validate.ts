// web-ifc takes what it can from a damaged file and says nothing, and follows references without bound.
// So the text is checked first.
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { warn } from "../../fl/warnings.ts";
import { checkExpansion } from "../io/expansion-limit.ts";
import { tally } from "../text/encoding.ts";

/** A text, a comment, the start of an entity, a reference, or a mark. */
const TOKEN = /'[^']*'|\/\*[^]*?(?:\*\/|$)|#(\d+)(?:\s*=\s*(\w*))?|[();']/g;
/** Entities through which a reference can lead to another of the same kind. */
const NESTING =
  /^IFC(\w*PLACEMENT|MAPPEDITEM|\w*REPRESENTATION(MAP)?|BOOLEAN\w*|CSGSOLID|\w*CURVE(SEGMENT)?|\w*PROFILEDEF|\w*UNIT)$/i;
/** web-ifc keeps a table as long as the highest number. */
const HIGHEST_NUMBER = 2 ** 31 - 1;

export function checkStructure(text: string): void {
  checkLimit("sequence", tally(text, ";"));
  const [defined, awaited] = [new Set<number>(), new Set<number>()];
  const nesting = new Map<number, { isCopy: boolean; parts: number[] }>();
  let [depth, parts] = [0, undefined as number[] | undefined];
  for (const { 0: token, 1: digits, 2: type, index } of text.matchAll(TOKEN)) {
    const id = Number(digits);
    if (token === "(") checkLimit("nesting", ++depth);
    if (token === ")") depth--;
    const isBetween = token === ";" || type !== undefined;
    if (token === "'" || depth < 0 || (isBetween && depth > 0) || id > HIGHEST_NUMBER) {
      const line = tally(text.slice(0, index), "\n") + 1;
      throw new PlasmError(
        `line ${line}: the file is damaged: a quote, a bracket or a number is out of place`,
      );
    }
    if (type !== undefined) {
      defined.add(id);
      awaited.delete(id);
      parts = NESTING.test(type) ? [] : undefined;
      if (parts) nesting.set(id, { isCopy: /MAPPED|BOOLEAN|SEGMENT|COMPOSITE/i.test(type), parts });
    } else if (digits) {
      if (!defined.has(id)) awaited.add(id);
      parts?.push(id);
    } else if (token === ";") parts = undefined;
  }
  const used = new Set([...nesting.values()].flatMap((entity) => entity.parts));
  const tops = [...nesting.keys()].filter((id) => !used.has(id));
  const loop = (path: readonly number[]): Error =>
    new PlasmError(`the file is damaged: #${path.at(-1)} contains itself`);
  // The first pass reaches every loop, and the second counts each use once.
  for (const [all, limits] of [
    [[...nesting.keys()], []],
    [tops, ["cells"]],
  ] as const) {
    checkExpansion<number>(
      -1,
      limits,
      (id) => ({
        weights: [Number(nesting.get(id)?.isCopy ?? 0)],
        parts: id < 0 ? all : nesting.get(id)!.parts.filter((part) => nesting.has(part)),
      }),
      loop,
    );
  }
  const [first] = awaited;
  if (first !== undefined) warn(`it refers to #${first}, which is not in it, so something may be missing`);
}
