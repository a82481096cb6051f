import type { Catalogue } from "../../catalogue.ts";
import { type Program, sequence, variable } from "../../expression.ts";
import { withRole } from "../../run.ts";
import { asExpression, mapProgram } from "../../traverse.ts";
import { chooseNames, numbered } from "../names.ts";
import { plan } from "../plan.ts";
import { rangeNote } from "../range-note.ts";
import { adapt } from "./adapt.ts";
import { commented, ScriptBody } from "./body.ts";
import type { Dialect } from "./dialect.ts";
import { Analysis } from "./analysis.ts";
import { hoist } from "./hoist.ts";
import { inlineNodes } from "./inline-nodes.ts";
import { snakeCaseNaming } from "./naming.ts";
import { exposeOperands } from "./natural-cells.ts";
import { Support } from "./support.ts";

/** A file that defines `design`, and `outputs` if the program names any, and shows the design when it is run. */
export function printScript(
  source: Program,
  catalogue: Catalogue,
  dialect: Dialect,
  names = new Map<string, string>(),
): string {
  // All the outputs are returned together, so none of them waits until it is needed.
  const wanted = withRole(source, "output").map(({ id }) => variable(id));
  const statements = [{ value: sequence(wanted) }, ...source.statements];
  const inlined = inlineNodes({ ...source, statements }, catalogue);
  const planned = plan(
    mapProgram(inlined, (whole) => exposeOperands(whole, catalogue)),
    catalogue,
  );
  const analysis = new Analysis(planned, catalogue);
  const support = Support.of(dialect, catalogue);
  const { program: adapted, needs } = adapt(planned, analysis, dialect.library, catalogue, (name) =>
    support.covers(name),
  );
  const program = mapProgram({ ...adapted, statements: adapted.statements.slice(1) }, hoist);
  chooseNames(
    asExpression(program),
    snakeCaseNaming((name) => dialect.reserved.has(name)),
    names,
  );
  const body = new ScriptBody(dialect, support.helpers, names, planned.lazy);

  const { value, comment } = program.result!;
  const result = body.print(value);
  const named = withRole(program, "output").map(({ id }) => ({
    id,
    name: names.get(id)!,
    value: body.print(variable(id)).doc,
  }));
  const main = named.find(({ id }) => value.kind === "variable" && value.id === id) ?? {
    name: numbered("result", (name) => named.some((output) => output.name === name)),
    value: result.doc,
  };
  const planResult = planned.program.result.value;
  const isShape =
    analysis.isShape(planResult) ||
    (analysis.hasShapes && analysis.may("shape", planResult) ? undefined : false);
  const extra = [...(planned.lazy.size > 0 ? ["LAZY"] : []), ...(isShape === undefined ? ["ISPOL"] : [])];
  const needed = new Set([...needs.names, ...extra.filter((name) => !dialect.library.sound.has(name))]);

  return dialect.script({
    comment: commented(program.comment),
    support: support.write({ ...needs, names: needed }),
    parameters: withRole(program, "parameter").map((each) => ({
      name: names.get(each.id)!,
      value: body.print(each.value).doc,
      comment: each.comment,
      range: rangeNote(each),
    })),
    lines: [
      ...program.definitions
        .filter(({ role }) => role?.kind !== "parameter")
        .map((each) => body.definition(each)),
      ...program.statements.map((each) => ({
        doc: commented(each.comment, dialect.alone(body.print(each.value))),
      })),
    ],
    resultComment: commented(comment),
    result,
    outputs: named.length > 0 ? [main, ...named.filter((output) => output !== main)] : [],
    isShape,
    isRecursive: planned.cyclic.size > 0,
  });
}
