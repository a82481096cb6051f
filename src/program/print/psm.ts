import type { Catalogue } from "../catalogue.ts";
import { commentLines } from "../comments.ts";
import type { Definition, Parameter, Program, Role } from "../expression.ts";
import { lower } from "../lowering.ts";
import { fold } from "../tokens.ts";
import { asExpression, clauseOf, mapProgram } from "../traverse.ts";
import { atLevel, type Doc, hardline, indent, join, type Paragraph, render, stack } from "./layout.ts";
import { chooseNames } from "./names.ts";
import { APPLICATION, PsmExpressions, psmNaming } from "./psm-expression.ts";

/** A definition or a statement, without the comment that goes with it. */
export interface PrintedItem extends Paragraph {
  readonly comment?: string;
  /** For a definition. */
  readonly binder?: { readonly id: string; readonly name: string };
}

/** PLaSM text that `parse` reads back as the same program. */
export function printPsm(program: Program, catalogue: Catalogue): string {
  const comment = (text: string): Doc => join(hardline, commentLines(text));
  const paragraphs = printItems(program, catalogue).map((item, index): Paragraph => {
    if (!item.comment) return item;
    // The first comment of a text is its heading, so with no heading this one must follow its item.
    if (index === 0 && !program.comment) return { ...item, doc: [item.doc, " ", comment(item.comment)] };
    return { doc: [comment(item.comment), hardline, item.doc], apart: true };
  });
  const heading = program.comment ? [{ doc: comment(program.comment), apart: true }] : [];
  return render([stack([...heading, ...paragraphs]), hardline]);
}

export function printItems(
  source: Program,
  catalogue: Catalogue,
  names = new Map<string, string>(),
): PrintedItem[] {
  const program = mapProgram(source, lower);
  chooseNames(asExpression(program), psmNaming(catalogue), names);
  const nameOf = (id: string): string => names.get(id)!;

  type IsHidden = (name: string) => boolean;
  const within = (binders: readonly { id: string }[], outer: IsHidden): IsHidden => {
    const own = new Set(binders.map(({ id }) => fold(nameOf(id))));
    return (name) => own.has(name) || outer(name);
  };

  function bracket(parameters: readonly Parameter[], expressions: PsmExpressions): string {
    const checks = parameters.map(({ check }) =>
      check ? `::${render(atLevel(expressions.print(check), APPLICATION), 2, Infinity)}` : "",
    );
    const parts = parameters.map(({ id }, index) => {
      if (index === parameters.length - 1) return nameOf(id) + checks[index];
      return checks[index] === checks[index + 1] ? `${nameOf(id)}, ` : `${nameOf(id)}${checks[index]}; `;
    });
    return `(${parts.join("")})`;
  }

  function definition({ id, value, role }: Definition, outer: IsHidden, terminator: string): Doc {
    const { brackets, locals, body } = clauseOf(value);
    const isHidden = within([...brackets.flat(), ...locals], outer);
    const expressions = new PsmExpressions(catalogue, nameOf, isHidden);
    const head = [nameOf(id), brackets.map((each) => bracket(each, expressions)).join("")].join(" ").trim();
    const where = locals.map((local, index) => [
      local.comment ? commentLines(local.comment).map((text) => [hardline, text]) : [],
      hardline,
      definition(local, isHidden, index < locals.length - 1 ? "," : ""),
    ]);
    const tail = locals.length > 0 ? [hardline, "WHERE", indent(where), hardline, "END"] : [];
    return [
      head,
      " = ",
      expressions.print(body).doc,
      tail,
      terminator,
      role ? ` % ${annotation(role)} %` : "",
    ];
  }

  const isHidden = within(program.definitions, () => false);
  const expressions = new PsmExpressions(catalogue, nameOf, isHidden);
  const definitions = program.definitions.map((each): PrintedItem => ({
    doc: ["DEF ", definition(each, isHidden, ";")],
    apart: clauseOf(each.value).locals.length > 0,
    section: each.role?.kind === "parameter" ? "parameters" : undefined,
    comment: each.comment,
    binder: { id: each.id, name: nameOf(each.id) },
  }));
  const statements = [...program.statements, program.result].flatMap((statement, index) => {
    if (!statement) return [];
    const doc = [expressions.print(statement.value).doc, index < program.statements.length ? ";" : ""];
    return [{ doc, comment: statement.comment, apart: true }];
  });
  return [...definitions, ...statements];
}

function annotation(role: Role): string {
  if (role.kind !== "parameter" || !role.range) return role.kind;
  const { min, max, step } = role.range;
  return `slider ${min}..${max}${step === undefined ? "" : ` step ${step}`}`;
}
