import { createElement, type IconNode } from "lucide";
import { guard } from "lit/directives/guard.js";

/** A Lucide icon, for a template. It is decoration: its button carries the name. */
export function icon(shape: IconNode): unknown {
  return guard([shape], () =>
    createElement(shape, { class: "icon", "aria-hidden": "true", "stroke-width": 1.75 }),
  );
}
