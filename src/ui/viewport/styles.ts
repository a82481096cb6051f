import { css } from "lit";

export const cardStyles = css`
  .card {
    display: flex;
    align-items: center;
    gap: 2px;
    padding: 2px;
    border: 1px solid var(--pf-border);
    border-radius: calc(var(--pf-radius) + 2px);
    background: var(--pf-surface);
    pointer-events: auto;
  }
  .row {
    font-size: 12px;
  }
  .row button,
  .row select {
    height: 24px;
    padding: 0 7px;
  }
  .row button.icon {
    width: 24px;
    padding: 0;
  }
  .row > span {
    padding: 0 4px 0 6px;
  }
`;

export const toolStyles = css`
  :host {
    display: flex;
    flex-flow: row-reverse wrap;
    gap: 4px;
    pointer-events: none;
  }
  input[type="range"] {
    width: 88px;
    height: 24px;
    margin: 0 4px;
    accent-color: var(--pf-accent);
  }
  .row select {
    max-width: 120px;
    background: none;
    field-sizing: content;
  }
  .row > .place {
    min-width: 5ch;
    padding: 0;
    font-variant-numeric: tabular-nums;
  }
`;

export const viewportStyles = css`
  :host {
    position: relative;
    display: block;
    overflow: hidden;
    background: var(--pf-viewport);
  }
  canvas,
  .labels,
  .empty {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  canvas:focus-visible {
    outline-offset: -2px;
  }
  .labels,
  .empty,
  footer {
    pointer-events: none;
  }
  .empty {
    display: grid;
    place-content: center;
    gap: 4px;
    background: radial-gradient(closest-side, var(--pf-viewport) 35%, transparent);
  }
  .empty strong {
    color: var(--pf-text);
    font-weight: 550;
  }
  .empty span {
    max-width: 300px;
  }
  .labels span {
    position: absolute;
    padding: 0 3px;
    border-radius: 4px;
    background: color-mix(in srgb, var(--pf-surface) 82%, transparent);
    font-size: 10px;
    font-variant-numeric: tabular-nums;
    line-height: 14px;
    translate: -50% -50%;
  }
  .names span {
    font-size: 11px;
    white-space: nowrap;
  }
  footer .legend {
    display: grid;
    gap: 1px;
    box-sizing: border-box;
    min-height: 0;
    max-height: 120px;
    margin: 0;
    padding: 3px 7px;
    overflow: auto;
    font-size: 11px;
    font-variant-numeric: tabular-nums;
  }
  .legend li {
    display: flex;
    align-items: center;
    gap: 6px;
    min-width: 0;
  }
  .legend i {
    flex: none;
    width: 10px;
    height: 10px;
    border-radius: 2px;
  }
  .legend .ramp {
    width: 72px;
    height: 8px;
  }
  .labels.beside span {
    translate: 4px -110%;
  }
  .labels .picked {
    background: var(--pf-accent);
    color: var(--pf-on-accent);
  }
  .tape {
    fill: var(--pf-surface);
    stroke: var(--pf-accent);
    stroke-width: 2;
  }
  pf-viewport-tools {
    position: absolute;
    inset: 8px 8px auto;
  }
  footer {
    position: absolute;
    inset: auto 8px 8px 76px;
    display: flex;
    flex-direction: column;
    align-items: end;
    gap: 4px;
  }
  footer .card {
    max-width: 100%;
    min-height: 30px;
  }
  footer code {
    padding: 0 6px;
  }
  .notice {
    color: var(--pf-warning);
    overflow-wrap: anywhere;
  }
  .scale {
    padding: 1px 5px;
    border-radius: 4px;
    background: var(--pf-viewport);
    font-size: 11px;
  }
  .compass {
    position: absolute;
    bottom: 4px;
    left: 4px;
    width: 68px;
    height: 68px;
    pointer-events: none;
  }
  .compass svg {
    stroke-width: 1.5;
    stroke-linecap: round;
  }
  .compass button,
  .compass button:hover:enabled {
    position: absolute;
    top: 26px;
    left: 26px;
    width: 16px;
    height: 16px;
    padding: 0 0 2px;
    border-radius: 50%;
    background: var(--pf-viewport);
    font-size: 11px;
    font-weight: 600;
    line-height: 1;
    pointer-events: auto;
  }
  .compass button:hover:enabled {
    box-shadow: 0 0 0 1px currentcolor;
  }
`;
