// Running a node once for each item of a sequence that it cannot take whole.
import type { NodeId } from "../../graph/document.ts";
import type { Edit } from "../../graph/edits.ts";
import { fitOf, inlineKinds, rowsToRepeat } from "../../graph/port-fit.ts";
import type { Row } from "../../graph/rows.ts";
import type { Session } from "../state/session.ts";
import { kindTreeOf, slotOf } from "./wires.ts";

/** Whether a row holds a typed sequence whose items it could take one by one. */
export function holdsItems({ editor }: Session, { filling, type, index }: Row): boolean {
  const held =
    filling && !("from" in filling) && index === undefined && inlineKinds(filling, editor.catalogue);
  return held ? fitOf(type, held).items : false;
}

/** The rows of a failed node for which "each" may mend it. */
export function repeatable<R extends Row>(session: Session, rows: readonly R[]): R[] {
  const { graph, catalogue } = session.editor;
  return rowsToRepeat(rows, ({ filling }) => {
    if (!filling || !("from" in filling)) return filling && inlineKinds(filling, catalogue);
    return filling.from in graph.nodes ? kindTreeOf(session, graph, filling.from) : undefined;
  });
}

export function runForEach({ editor }: Session, id: NodeId, rows: readonly Row[]): void {
  editor.edit(
    rows.map((row): Edit => ({
      type: "fill",
      slot: slotOf(id, row),
      filling: { ...row.filling!, each: true },
    })),
  );
}
