// What the viewport writes over its picture while measuring and while walking.
import { html, nothing, svg } from "lit";
import { ArrowDown, ArrowUp } from "lucide";
import type { Vector3 } from "three";
import { show } from "../../fl/show.ts";
import { iconButton } from "../icon.ts";
import type { Stage } from "./stage.ts";
import type { Walker } from "./walker.ts";

/** The picture is in float32, so digits finer than a millionth of the model mean nothing. */
function rounder({ box }: Stage): (length: number) => string {
  const decimals = 4 - Math.floor(Math.log10(box.min.distanceTo(box.max) || 1));
  return (length) => show(Number(length.toFixed(Math.min(Math.max(decimals, 0), 20))) + 0);
}

export function tape({ eye, setting }: Stage, ends: readonly Vector3[]): unknown {
  const { x: width, y: height } = setting.resolution.value;
  const marks = ends
    .filter((end) => eye.isParallel || end.clone().applyMatrix4(eye.matrixWorldInverse).z < 0)
    .map((end) => end.clone().project(eye))
    .map(({ x, y }) => [((x + 1) * width) / 2, ((1 - y) * height) / 2]);
  return html`<svg class="labels tape" aria-hidden="true">
    <polyline points=${marks.join(" ")} />
    ${marks.map(([x, y]) => svg`<circle cx=${x} cy=${y} r="4" />`)}
  </svg>`;
}

export function measurement(stage: Stage, [from, to]: readonly Vector3[]): unknown {
  const round = rounder(stage);
  const parts =
    to && [...to.clone().sub(from)].map((part, axis) => `Δ${"xyz"[axis]} ${round(Math.abs(part))}`);
  const hint = from
    ? `From <${[...from].map(round).join(", ")}>. Click another point.`
    : "Click two points. Corners snap.";
  return html`<div class="card row" role="group" aria-label="Measurement" aria-live="polite">
    ${to ? html`<span><strong>${round(from.distanceTo(to))}</strong></span>` : nothing}
    <span class="muted">${parts ? parts.join(" · ") : hint}</span>
  </div>`;
}

export function walkingAids(stage: Stage, walker: Walker): unknown {
  return html`<div class="card row" role="group" aria-label="Walking">
    <span class="muted">Arrows walk, a drag looks, a click goes</span>
    <span>Floor at ${rounder(stage)(walker.level)}</span>
    ${iconButton(ArrowUp, "Go up a floor", () => walker.climb(1))}
    ${iconButton(ArrowDown, "Go down a floor", () => walker.climb(-1))}
  </div>`;
}
