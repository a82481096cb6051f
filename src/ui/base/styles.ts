import { css } from "lit";

/** The look of plain controls, for every component that has any. */
export const controls = css`
  *,
  *::before,
  *::after {
    box-sizing: border-box;
    scrollbar-width: thin;
    scrollbar-color: var(--pf-border-strong) transparent;
  }
  [hidden] {
    display: none !important;
  }
  :focus-visible {
    outline: 2px solid var(--pf-accent);
    outline-offset: -1px;
  }
  button,
  input,
  select,
  textarea {
    font: inherit;
    color: inherit;
  }
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: 28px;
    padding: 0 10px;
    border: 0;
    border-radius: var(--pf-radius);
    background: none;
    white-space: nowrap;
    cursor: pointer;
  }
  button:hover:enabled {
    background: var(--pf-hover);
  }
  button:disabled {
    opacity: 0.38;
    cursor: default;
  }
  button.icon {
    width: 28px;
    padding: 0;
    color: var(--pf-muted);
  }
  button.icon:hover:enabled {
    color: var(--pf-text);
  }
  button.outlined {
    box-shadow: inset 0 0 0 1px var(--pf-border);
  }
  button.primary,
  button.primary:hover:enabled {
    background: var(--pf-accent);
    color: var(--pf-on-accent);
    font-weight: 550;
  }
  button[aria-pressed="true"],
  button[aria-pressed="true"]:hover:enabled {
    background: var(--pf-accent-soft);
    color: var(--pf-accent);
  }
  input[type="text"],
  input[type="search"],
  select,
  textarea {
    min-width: 0;
    height: 28px;
    padding: 0 8px;
    border: 0;
    border-radius: var(--pf-radius);
    background: var(--pf-field);
  }
  textarea {
    height: auto;
    padding: 5px 8px;
    resize: none;
    field-sizing: content;
  }
  option {
    background: var(--pf-raised);
  }
  ::placeholder {
    color: var(--pf-muted);
  }
  input[type="checkbox"] {
    margin: 0;
    accent-color: var(--pf-accent);
  }
  svg.icon {
    flex: none;
    width: 16px;
    height: 16px;
  }
  code,
  pre {
    font-family: var(--pf-mono);
    font-size: 0.92em;
  }
  kbd {
    color: var(--pf-muted);
    font: inherit;
    font-size: 11px;
  }
  h2,
  h3,
  p {
    margin: 0;
  }
  h3 {
    color: var(--pf-muted);
    font-size: 11px;
    font-weight: 600;
    letter-spacing: 0.04em;
    text-transform: uppercase;
  }
  .muted {
    color: var(--pf-muted);
  }
  .error {
    color: var(--pf-error);
  }
  .clipped {
    min-width: 0;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .empty {
    padding: 20px 16px;
    color: var(--pf-muted);
    text-align: center;
  }
`;
