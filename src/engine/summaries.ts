// Turns the engine's states, which hold values, into reports that can be posted to the page.
import { showsAsTable } from "../building/table.ts";
import { messageOf, PlasmError } from "../fl/error.ts";
import { plural, show } from "../fl/show.ts";
import { isSequence, kindOf, Opaque, type Value } from "../fl/value.ts";
import type { NodeId } from "../graph/document.ts";
import { kindsAmong } from "../program/kind-tree.ts";
import { KIND_TRAITS } from "../program/value-types/table.ts";
import { drawnAs } from "../scene/drawables.ts";
import type { NodeState } from "./computation.ts";
import type { OpenCalls } from "./engine.ts";
import type { CallsReport, NodeReport } from "./reports.ts";

export function reportOf(id: NodeId, state: NodeState): NodeReport {
  switch (state.status) {
    case "value":
      try {
        const { value, milliseconds, warning, remedy } = state;
        const common = {
          status: "value",
          kind: kindOf(value),
          milliseconds,
          warning,
          ...(remedy && { remedy }),
          ...(isSequence(value) && { item: kindsAmong(value) }),
        } as const;
        if (showsAsTable(value))
          return { ...common, summary: `table · ${plural(value.length - 1, "row")}`, isTable: true };
        const draws = drawnAs(value);
        return { ...common, summary: summaryOf(value), ...(draws && { draws }) };
      } catch (error) {
        return { status: "error", message: messageOf(error) };
      }
    case "error": {
      const { error } = state;
      if (!(error instanceof PlasmError)) return { status: "error", message: messageOf(error) };
      const inside = error.blame.node?.id;
      return { status: "error", message: error.detail, ...(inside && inside !== id && { inside }) };
    }
    case "blocked":
      return { status: "blocked", cause: state.cause };
    default:
      return state;
  }
}

function summaryOf(value: Value): string {
  if (value instanceof Opaque) return value.summary();
  if (!isSequence(value)) return show(value, 32, 6);
  const [first] = value;
  const isUniform = typeof first === "function" || first instanceof Opaque;
  if (isUniform && value.every((item) => kindOf(item) === kindOf(first))) {
    return plural(value.length, kindOf(first), KIND_TRAITS[kindOf(first)].plural);
  }
  const text = show(value, 24, 4);
  return text.includes("…") ? `${plural(value.length, "item")} · ${text}` : text;
}

export function callsReportOf({ scope, calls, shown }: OpenCalls): CallsReport {
  const reports = calls.map(({ caller, args, isRepeated }) => ({
    caller,
    args: args.map(summaryOf).join(" : "),
    isRepeated,
  }));
  return { scope, calls: reports, shown: shown && calls.indexOf(shown) };
}
