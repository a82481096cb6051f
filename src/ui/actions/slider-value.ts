// A number that is typed into a slider is kept. Where it cannot be, a notice says what became of it.
import { countSliders } from "../../graph/counts.ts";
import type { NodeId } from "../../graph/document.ts";
import { snap } from "../../graph/parameters.ts";
import { nameOf } from "../../graph/ports.ts";
import { rangeHolding, wholeRange } from "../../graph/slider-range.ts";
import type { SliderRange } from "../../program/expression.ts";
import type { Editor } from "../state/editor.ts";

/** Whether a slider takes only whole values. One that its user has set to a fraction does not. */
export function isCount({ graph, catalogue }: Editor, id: NodeId): boolean {
  const node = graph.nodes[id];
  return node?.type === "slider" && Number.isInteger(node.value) && countSliders(graph, catalogue).has(id);
}

/** The step is refined to suit the value. Past an end it stops there, and with `mayExtend` offers to move the end. */
export function enterSliderValue(editor: Editor, id: NodeId, typed: number, mayExtend: boolean): void {
  const slider = editor.graph.nodes[id];
  if (slider?.type !== "slider") return;
  const name = nameOf(editor.graph, slider, editor.catalogue);
  const counts = isCount(editor, id);
  const range = counts ? wholeRange(slider) : slider;
  const set = (value: number): SliderRange => {
    const holding = rangeHolding(value, range);
    editor.edit({ type: "update", id, changes: { ...holding, value } });
    return holding;
  };
  // Arithmetic such as `0.1 + 0.2` leaves an error in the last digit, which is no reason for a finer step.
  const tidy = Number(typed.toPrecision(15));
  const wanted = counts ? Math.round(typed) : String(tidy).length < 12 ? tidy : typed;

  if (wanted < range.min || wanted > range.max) {
    const end = snap(wanted, range);
    set(end);
    return editor.offer(
      {
        text: `${name} goes from ${range.min} to ${range.max}, so ${typed} became ${end}.`,
        tone: "warning",
        action: mayExtend ? { title: `Extend it to ${wanted}`, run: () => void set(wanted) } : undefined,
      },
      id,
    );
  }
  const { step } = set(wanted);
  if (counts && wanted !== tidy) {
    editor.offer(
      {
        text: `${name} is a count, so ${typed} became ${wanted}.`,
        tone: "warning",
        action: mayExtend ? { title: `Keep ${tidy}`, run: () => void set(tidy) } : undefined,
      },
      id,
    );
  } else if (step !== slider.step) {
    editor.offer({ text: step ? `${name} now steps by ${step}.` : `${name} now moves without steps.` });
  }
}
