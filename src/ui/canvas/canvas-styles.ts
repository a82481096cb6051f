import { css } from "lit";

export const canvasStyles = css`
  :host {
    position: relative;
    display: block;
  }
  .area {
    position: absolute;
    inset: 0;
    /* Unlike hidden, this cannot be scrolled by moving the focus. */
    overflow: clip !important;
    outline: none !important;
    background-image: radial-gradient(circle, var(--pf-grid) 0.7px, transparent 1.2px);
    isolation: isolate;
    -webkit-user-select: none;
    user-select: none;
    touch-action: none;
  }
  .node {
    z-index: 1;
  }
  .node.selected,
  .node:focus-within {
    z-index: 2;
  }
  .band,
  .objection {
    position: fixed;
    pointer-events: none;
  }
  .band {
    border: 1px solid var(--pf-accent);
    border-radius: 3px;
    background: var(--pf-accent-soft);
  }
  .objection {
    z-index: 5;
    max-width: 280px;
    margin: 18px 12px;
    padding: 5px 9px;
    border-radius: var(--pf-radius);
    background: var(--pf-raised);
    box-shadow: var(--pf-shadow-high);
    font-size: 12px;
  }
  pf-minimap {
    position: absolute;
    right: 10px;
    bottom: 50px;
  }
`;
