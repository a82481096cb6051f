import { html, nothing } from "lit";
import { EyeOff, Pin } from "lucide";
import type { NodeReport } from "../../engine/reports.ts";
import { type GraphNode, hasWaitingInput } from "../../graph/document.ts";
import { icon } from "../base/icon.ts";

const SLOW_MILLISECONDS = 100;

function timeBadge(milliseconds: number): unknown {
  const text =
    milliseconds >= 1000
      ? `${(milliseconds / 1000).toFixed(1)} s`
      : `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
  return html`<span class=${milliseconds >= SLOW_MILLISECONDS ? "notable" : ""}>${text}</span>`;
}

/** The small labels above a node: whether it waits for an input, is bypassed, pinned or hidden, whether it warns, and how long it took. */
export function badges(node: GraphNode, report?: NodeReport, showsTime = false): unknown {
  const { bypass, preview } = node;
  const all = [
    hasWaitingInput(node) && html`<span class="notable">waiting</span>`,
    bypass !== undefined && html`<span class="notable">bypassed</span>`,
    report?.status === "value" &&
      report.warning &&
      html`<span class="notable" title=${report.warning}>warning</span>`,
    preview && html`<span>${icon(preview === "pinned" ? Pin : EyeOff)}${preview}</span>`,
    showsTime && report?.status === "value" && timeBadge(report.milliseconds),
  ].filter(Boolean);
  return all.length > 0 ? html`<div class="badges">${all}</div>` : nothing;
}
