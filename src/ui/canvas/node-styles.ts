import { css } from "lit";
import { FOOTER, HEADER, LINE, PADDING, ROW } from "../../graph/node-size.ts";

export const nodeStyles = css`
  :host {
    display: block;
    font-size: 12px;
    --field-height: 20px;
    --field-padding: 6px;
    --field-radius: 4px;
    --number-width: 48px;
  }
  .card {
    position: relative;
    display: flex;
    flex-direction: column;
    border-radius: 8px;
    outline: none;
    background: var(--pf-raised);
    box-shadow:
      0 0 0 1px var(--pf-border),
      var(--pf-shadow);
    cursor: grab;
    -webkit-user-select: none;
    user-select: none;
  }
  .card.error {
    box-shadow: 0 0 0 1.5px var(--pf-error);
    color: inherit;
  }
  .card.selected {
    box-shadow:
      0 0 0 2px var(--pf-accent),
      0 0 0 6px var(--pf-accent-soft);
  }
  header,
  .row,
  footer {
    position: relative;
    display: flex;
    flex: none;
    align-items: center;
    gap: 6px;
    padding: 0 8px 0 12px;
  }
  header {
    height: ${HEADER}px;
    padding-right: 12px;
    border-radius: 8px 8px 0 0;
    background: oklch(from var(--family) var(--pf-tint) calc(c * var(--pf-tint-chroma)) h);
  }
  header pf-field {
    flex: 1;
    margin-left: -6px;
  }
  .title {
    flex: 0 1 auto;
    font-size: 12.5px;
    font-weight: 600;
  }
  /* A name with no room wraps out of sight, since half of one says nothing. */
  .names {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    align-items: center;
    column-gap: 6px;
    height: ${HEADER}px;
    overflow: hidden;
    line-height: ${HEADER}px;
  }
  .name {
    flex: 1 0 auto;
    color: color-mix(in srgb, var(--family) 65%, var(--pf-text));
    font-size: 10px;
    font-weight: 550;
    text-align: right;
  }
  header button.icon {
    width: 20px;
    height: 20px;
    margin-right: -3px;
  }
  .body {
    flex: 1;
  }
  .body:has(> *) {
    padding-block: ${PADDING}px;
  }
  .row {
    height: ${ROW}px;
  }
  .label {
    flex: 0 1 auto;
    max-width: 55%;
    color: var(--pf-muted);
  }
  .label:has(+ pf-field) {
    min-width: 42px;
  }
  .source {
    flex: 1 1 0;
    padding-right: 6px;
    text-align: right;
  }
  .row pf-field,
  pf-value {
    flex: 1 1 0;
  }
  .row pf-field {
    text-align: right;
  }
  pf-field.open {
    --field-background: transparent;
    --placeholder-style: italic;
  }
  .row input[type="checkbox"] {
    margin-left: auto;
  }
  .row:not(.wants-each, :hover, :has(.flag:focus)) .flag:not(.unit)[aria-pressed="false"] {
    position: absolute;
    opacity: 0;
    pointer-events: none;
  }
  .row:has(> pf-field):not(.wants-each, .holds-items:hover) .flag:not(.unit)[aria-pressed="false"] {
    display: none;
  }
  /* Beside the card, so that the numbers of a typed list stay where the pointer found them. */
  .holds-items:not(.wants-each) .flag:not(.unit)[aria-pressed="false"] {
    position: absolute;
    left: 100%;
    height: ${ROW - 2}px;
    border-radius: 0 8px 8px 0;
    background: var(--pf-raised);
    box-shadow: 0 0 0 1px var(--pf-border);
  }
  .wants-each .flag:not(.unit) {
    box-shadow: 0 0 0 1px var(--pf-amber);
    color: var(--pf-amber);
  }
  /* Without the mark, the offer looks like a switch that is already on. */
  .wants-each .flag:not(.unit)::after {
    content: "?";
  }
  .unit {
    margin: 0 -4px 0 -3px;
  }
  .grip {
    display: flex;
    flex: none;
    align-items: center;
    margin-left: -3px;
    color: var(--pf-muted);
    cursor: ns-resize;
  }
  .grip svg {
    width: 12px;
    height: 12px;
    opacity: 0.6;
  }
  .code {
    margin: 2px 8px;
    font: 11px var(--pf-mono);
  }
  footer {
    height: ${FOOTER}px;
    border-top: 1px solid var(--pf-border);
    color: var(--pf-muted);
    font-size: 11px;
  }
  footer > :first-child {
    flex: 1;
  }
  footer.computing > :first-child {
    color: var(--pf-border-strong);
    transition: color 0s 0.3s;
  }
  footer button.cause {
    display: block;
    height: auto;
    padding: 0;
    text-align: left;
  }
  footer button.cause:hover:enabled {
    background: none;
    text-decoration: underline;
  }
  .socket {
    position: absolute;
    z-index: 1;
    top: calc(50% - 12px);
    width: 24px;
    height: 24px;
    cursor: crosshair;
  }
  .socket.input {
    left: -14px;
  }
  .socket.output {
    right: -12px;
  }
  pf-socket-anchor {
    display: block;
    height: 100%;
  }
  .mark {
    position: absolute;
    top: 6px;
    left: 6px;
    pointer-events: none;
    transition: scale 0.1s;
  }
  .input .mark {
    left: 8px;
  }
  .socket:hover .mark {
    scale: 1.35;
  }
  .callout {
    position: absolute;
    top: calc(100% + 10px);
    width: 100%;
    padding: 6px 10px;
    border-radius: var(--pf-radius);
    background: color-mix(in srgb, var(--pf-error) 10%, var(--pf-raised));
    box-shadow: var(--pf-shadow);
    font-size: 11.5px;
    overflow-wrap: anywhere;
    pointer-events: none;
  }
  .callout[data-above] {
    top: auto;
    bottom: calc(100% + 22px);
  }
  .card:not(.selected, :focus-within) .callout {
    display: none;
  }
  .card:not(.error) .callout {
    background: color-mix(in srgb, var(--pf-warning) 10%, var(--pf-raised));
  }
  /* The Inspector has the whole of a longer text. */
  .callout p {
    display: -webkit-box;
    overflow: hidden;
    white-space: pre-line;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 12;
  }
  .callout button.mend {
    height: 22px;
    margin: 6px 0 2px;
    background: var(--pf-raised);
    box-shadow: 0 0 0 1px var(--pf-border-strong);
    pointer-events: auto;
  }
  .badges {
    position: absolute;
    right: 4px;
    bottom: calc(100% + 3px);
    display: flex;
    gap: 3px;
  }
  .badges > span {
    display: flex;
    align-items: center;
    gap: 3px;
    padding: 0 6px;
    border-radius: 8px;
    background: var(--pf-raised);
    box-shadow: 0 0 0 1px var(--pf-border);
    color: var(--pf-muted);
    font-size: 10px;
    line-height: 15px;
    white-space: nowrap;
  }
  .badges > .notable {
    color: var(--pf-warning);
    font-weight: 600;
  }
  .badges svg.icon {
    width: 10px;
    height: 10px;
  }
  .card.bypassed {
    outline: 1.5px dashed var(--pf-border-strong);
    background: var(--pf-canvas);
  }
  .bypassed header {
    background: none;
  }
  .bypassed .title {
    text-decoration: line-through;
  }
  .card.reroute {
    border-radius: 14px;
  }
  .card.far {
    justify-content: center;
    padding: 0 6px;
    overflow: hidden;
    background: oklch(from var(--family) var(--pf-tint) calc(c * 0.55) h);
    font-size: 30px;
    font-weight: 550;
    line-height: 1.1;
    text-align: center;
  }
  .card.far.error {
    background: color-mix(in srgb, var(--pf-error) 45%, var(--pf-raised));
  }
  .card.note {
    padding: 10px 12px;
    background: var(--pf-note);
    line-height: ${LINE}px;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .note pf-field {
    margin: -5px -6px;
    white-space: normal;
  }
`;
