// The viewport's overlays: the axis gizmo, empty states, and numbered and picked cells.
import { html, nothing, svg } from "lit";
import { Copy, X } from "lucide";
import { type Quaternion, Vector3 } from "three";
import { plural, show } from "../../fl/show.ts";
import { icon } from "../base/icon.ts";
import type { Picking } from "./picking.ts";

const AXES = [
  { name: "x", hue: "rose", view: "side" },
  { name: "y", hue: "green", view: "front" },
  { name: "z", hue: "blue", view: "top" },
];

/** In CSS pixels. */
const AXIS_LENGTH = 24;

/** The three axes as the camera sees them. A click on one looks along it. */
export function axisGizmo(orientation: Quaternion, lookAlong: (axis: number) => void): unknown {
  const turn = orientation.clone().invert();
  const tips = AXES.map((_, axis) => new Vector3().setComponent(axis, AXIS_LENGTH).applyQuaternion(turn));
  return html`<div class="compass">
    <svg viewBox="-34 -34 68 68" aria-hidden="true">
      ${AXES.map(({ hue }, axis) => svg`<line x2=${tips[axis].x} y2=${-tips[axis].y} stroke="var(--pf-${hue})" />`)}
    </svg>
    ${AXES.map(
      ({ name, hue, view }, axis) =>
        html`<button
          title="Look from the ${view}"
          aria-label="Look along ${name}, from the ${view}"
          style="color: var(--pf-${hue}); translate: ${tips[axis].x}px ${-tips[axis].y}px"
          @click=${() => lookAlong(axis)}
        >
          ${name}
        </button>`,
    )}
  </div>`;
}

export function emptyState(title: string, advice: string): unknown {
  return html`<p class="empty"><strong>${title}</strong><span>${advice}</span></p>`;
}

export function scaleNote(step: number, points: number): unknown {
  const grid =
    step >= 1000 ? `${show(step / 1000)} km` : step >= 1 ? `${show(step)} m` : `${show(step * 1000)} mm`;
  return html`<span class="scale muted"
    >${points > 0 ? `${plural(points, "point")} drawn · ` : ""}Grid ${grid}</span
  >`;
}

export function cellLabels({ labels, picked, numbering }: Picking): unknown {
  return html`<div
    class="labels ${numbering?.dim === 0 ? "beside" : ""}"
    role="group"
    aria-label="Cell numbers"
  >
    ${labels.map(({ cell, x, y }) => html`<span class=${picked.has(cell) ? "picked" : ""} style="left: ${x}px; top: ${y}px">${cell + 1}</span>`)}
  </div>`;
}

/** The picked cells as code. `extract` makes a node of them, where they have one source. */
export function pickedCells(picking: Picking, extract: (() => void) | undefined): unknown {
  const { numbering, numbers } = picking;
  if (!numbering) return nothing;
  if (numbers.length === 0) {
    return html`<div class="card row">
      <span class="muted">${plural(numbering.count, "cell")}. Click to pick.</span>
    </div>`;
  }
  const code = `${numbering.areRooms ? "PICKROOMS" : `SUBCOMPLEX:${numbering.dim}`}:<${numbers.join(", ")}>`;
  return html`<div class="card row" role="group" aria-label="Picked cells">
    <code class="clipped" aria-live="polite" title=${code}>${code}</code>
    ${extract ? html`<button class="primary" @click=${extract}>Make a node</button>` : nothing}
    <button
      class="icon"
      aria-label="Copy the picked cells"
      title="Copy"
      @click=${() => navigator.clipboard.writeText(code)}
    >
      ${icon(Copy)}
    </button>
    <button class="icon" aria-label="Clear the picked cells" title="Clear" @click=${() => picking.clear()}>
      ${icon(X)}
    </button>
  </div>`;
}
