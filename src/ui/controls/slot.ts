// The controls of one input of a node, which the canvas and the Inspector share.
import { css, html, nothing, type TemplateResult } from "lit";
import { X } from "lucide";
import { isWaiting, type NodeId } from "../../graph/document.ts";
import type { Slot } from "../../graph/edits.ts";
import { PATH_PORT } from "../../graph/files.ts";
import { type Row, rowName } from "../../graph/rows.ts";
import { numberIn } from "../actions/new-nodes.ts";
import { itemSliders, promotion, setInline, toggleItems } from "../actions/slots.ts";
import { typeInto } from "../actions/typing.ts";
import { slotOf } from "../actions/wires.ts";
import { degreesOf } from "../typed-text/angles.ts";
import { contain } from "../base/events.ts";
import { pickButton } from "./file-button.ts";
import { icon } from "../base/icon.ts";
import type { Session } from "../state/session.ts";
import "./field.ts";
import { showMenu } from "./menu.ts";
import { holdsNumber, type Step } from "./scrub.ts";
import "./swatch.ts";
import { textFor } from "../typed-text/field-text.ts";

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
  pf-field.waiting {
    --field-background: color-mix(in srgb, var(--pf-error) 12%, var(--pf-raised));
    --placeholder-style: italic;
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

/** How far a drag or an arrow key moves a number in a row. */
function stepFor({ type, port }: Row, text: string): Step {
  const isWhole = type.control === "integer" || port === "axes" || type.wanted.includes("whole");
  return isWhole || /°$|PI/.test(text) ? 1 : "fine";
}

/** Rewrites an angle in degrees, or in radians again. */
function degreesSwitch(
  session: Session,
  slot: Slot,
  row: Row,
  text: string,
): TemplateResult | typeof nothing {
  const radians = row.type.control === "angle" ? numberIn(row, session.editor.catalogue) : undefined;
  if (radians === undefined) return nothing;
  const inDegrees = text.endsWith("°");
  const degrees = degreesOf(radians);
  const inRadians = 180 % degrees === 0 ? `PI / ${180 / degrees}` : String(radians);
  return html`<button
    class="flag unit"
    title=${inDegrees ? "Show in radians" : "Show in degrees"}
    aria-label="Degrees"
    aria-pressed=${inDegrees}
    @pointerdown=${contain}
    @dblclick=${contain}
    @click=${() => typeInto(session, slot, inDegrees ? inRadians : `${degrees}°`)}
  >
    ${inDegrees ? "deg" : "rad"}
  </button>`;
}

/** Ends the wait of an input without filling it: the port opens, or the item goes. */
function emptyButton(session: Session, slot: Slot, row: Row): TemplateResult {
  const [verb, title] =
    row.index !== undefined || row.optional
      ? ["Leave out", "Leave this input out"]
      : ["Open", "Leave this input open, so that the node gives a function of it"];
  return html`<button
    class="icon pick"
    title=${title}
    aria-label="${verb} ${rowName(row)}"
    @pointerdown=${contain}
    @dblclick=${contain}
    @click=${() => setInline(session, slot, undefined)}
  >
    ${icon(X)}
  </button>`;
}

/** The inline value of a row that has no wire. Emptying it opens the port. */
export function inlineControl(session: Session, id: NodeId, row: Row): TemplateResult {
  const { type, index, optional } = row;
  const slot = slotOf(id, row);
  const waits = isWaiting(row.filling);
  const filling = waits ? undefined : row.filling;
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
  const commit = (text: string, gesture?: symbol): void => {
    if (text.trim() === "") setInline(session, slot, undefined);
    else if (plain) setInline(session, slot, { value: text });
    else typeInto(session, slot, text, gesture);
  };
  const pick = (next: string, gesture: symbol): void => setInline(session, slot, { value: next }, gesture);
  const text = !filling || "from" in filling ? "" : plain ? String(value) : textFor(row, filling);
  const menu = (event: MouseEvent): void => {
    const item = filling && promotion(session, id, row);
    if (!item) return;
    event.preventDefault();
    showMenu(event, [itemSliders(session, id, row), [item]]);
  };
  const swatch = type.control === "color" && typeof value === "string" && /^#[\da-f]{6}/i.test(value);
  return html`${swatch ? html`<pf-swatch label="Pick a colour" .value=${value} .commit=${pick}></pf-swatch>` : nothing}<pf-field
      class=${waits ? "waiting" : filling ? "" : "open"}
      title=${`Takes ${type.wanted}.${holdsNumber(text) ? " Drag a number to change it, or type a name in its place to get a slider." : ""}`}
      .label=${rowName(row)}
      .placeholder=${waits ? "waiting" : index ? "add…" : optional ? "optional" : "open"}
      .value=${text}
      .step=${plain ? undefined : stepFor(row, text)}
      @contextmenu=${menu}
      .commit=${commit}
    ></pf-field
    >${row.port === PATH_PORT && plain ? pickButton(session, slot) : degreesSwitch(session, slot, row, text)}${waits ? emptyButton(session, slot, row) : nothing}`;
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
