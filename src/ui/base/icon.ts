import { html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { createElement, type IconNode, Trash2, X } from "lucide";

/** A Lucide icon, for a template. It is decoration: its button carries the name. */
export function icon(shape: IconNode): unknown {
  return guard([shape], () =>
    createElement(shape, { class: "icon", "aria-hidden": "true", "stroke-width": 1.75 }),
  );
}

/** A bin or a cross removes something, so it takes only one click of a double click: see double-click.ts. */
export function iconButton(
  shape: IconNode,
  name: string,
  run: (event: Event) => unknown,
  { hint = name, disabled = false } = {},
): TemplateResult {
  return html`<button
    class="icon"
    aria-label=${name}
    title=${hint}
    ?disabled=${disabled}
    ?data-single-click=${shape === Trash2 || shape === X}
    @click=${run}
  >
    ${icon(shape)}
  </button>`;
}
