// The controls of one input of a node, which the canvas and the Inspector share.
import { css, html, nothing, type TemplateResult } from "lit";

import type { NodeId } from "../../graph/document.ts";
import { PATH_PORT } from "../../graph/files.ts";
import { showInline } from "../../graph/inline.ts";
import type { Row } from "../../graph/rows.ts";
import { setInline, toggleItems, typeInto } from "../actions/slots.ts";
import { slotOf } from "../actions/wires.ts";
import { contain } from "../events.ts";
import { pickButton } from "../files/pick-button.ts";

import type { Session } from "../state/session.ts";
import "./field.ts";
import "./swatch.ts";

export const slotStyles = css`
  button.icon.pick {
    flex: none;
    width: 20px;
    height: 20px;
    margin: 0 -3px;
  }
  button.pick svg.icon {
    width: 14px;
    height: 14px;
  }
  button.flag {
    height: 16px;
    padding: 0 5px;
    border-radius: 8px;
    color: var(--pf-muted);
    font-size: 10px;
    font-weight: 550;
  }
  button.flag[aria-pressed="true"],
  button.flag[aria-pressed="true"]:hover:enabled {
    background: color-mix(in srgb, var(--pf-amber) 14%, transparent);
    color: var(--pf-amber);
  }
`;

export function rowName({ label, index }: Row): string {
  return index === undefined ? label : `${label} ${index + 1}`;
}

/** The inline value of a row that has no wire. Emptying it opens the port. */
export function inlineControl(session: Session, id: NodeId, row: Row): TemplateResult {
  const { filling, type, index, optional } = row;
  const slot = slotOf(id, row);
  const single = !filling?.each && !filling?.spread;
  const value = filling && "value" in filling && single ? filling.value : undefined;
  if (type.control === "toggle" && typeof value === "boolean") {
    return html`<input
      type="checkbox"
      aria-label=${rowName(row)}
      .checked=${value}
      @pointerdown=${contain}
      @dblclick=${contain}
      @change=${() => setInline(session, slot, { value: !value })}
    />`;
  }
  const plain = type.control === "text" && (!filling || (typeof value === "string" && /^.+$/.test(value)));
  const commit = (text: string): void => {
    if (text.trim() === "") setInline(session, slot, undefined);
    else if (plain) setInline(session, slot, { value: text });
    else typeInto(session, slot, text);
  };
  const pick = (next: string, gesture: symbol): void => setInline(session, slot, { value: next }, gesture);
  const swatch = type.control === "color" && typeof value === "string" && /^#[\da-f]{6}/i.test(value);
  return html`${swatch ? html`<pf-swatch label="Pick a colour" .value=${value} .commit=${pick}></pf-swatch>` : nothing}<pf-field
      class=${filling ? "" : "open"}
      title=${`Takes ${type.wanted}`}
      .label=${rowName(row)}
      .placeholder=${index ? "add…" : optional ? "optional" : "open"}
      .value=${!filling || "from" in filling ? "" : plain ? value : showInline(filling)}
      .commit=${commit}
    ></pf-field
    >${row.port === PATH_PORT && plain ? pickButton(session, slot) : nothing}`;
}

/** The switch for "each" on a port, or "spread" on an item. */
export function itemsSwitch(session: Session, id: NodeId, row: Row): TemplateResult | typeof nothing {
  if (!row.filling) return nothing;
  const [word, meaning] =
    row.index === undefined
      ? ["each", "Run the node once for each item of this sequence"]
      : ["spread", "Let this sequence stand for all its items"];
  return html`<button
    class="flag"
    title=${meaning}
    aria-label="${word}: ${rowName(row)}"
    aria-pressed=${Boolean(row.filling.each ?? row.filling.spread)}
    @pointerdown=${contain}
    @dblclick=${contain}
    @click=${() => toggleItems(session, slotOf(id, row))}
  >
    ${word}
  </button>`;
}
