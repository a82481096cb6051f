import { css, LitElement } from "lit";

export interface Point {
  readonly x: number;
  readonly y: number;
}

const MARGIN = 8;

/** Where a popup opens for the button that was clicked. */
export function below(event: Event): Point {
  const { left, bottom } = (event.currentTarget as HTMLElement).getBoundingClientRect();
  return { x: left, y: bottom + 6 };
}

function focusedElement(): Element | null {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element;
}

/** Floats over the page until Escape or a press elsewhere, and then gives the focus back. */
export class Popup extends LitElement {
  static readonly frame = css`
    :host {
      position: fixed;
      z-index: 20;
      overflow: hidden;
      border: 1px solid var(--pf-border);
      border-radius: 10px;
      background: var(--pf-surface);
      box-shadow: var(--pf-shadow-high);
    }
  `;

  private readonly opener = focusedElement();
  private readonly listening = new AbortController();

  /** Opens with its corner at a point of the window, or as near as it fits. */
  show({ x, y }: Point): void {
    document.body.append(this);
    this.performUpdate();
    this.style.left = `${Math.max(MARGIN, Math.min(x, innerWidth - this.offsetWidth - MARGIN))}px`;
    this.style.top = `${Math.max(MARGIN, Math.min(y, innerHeight - this.offsetHeight - MARGIN))}px`;
    this.renderRoot.querySelector<HTMLElement>("input, button:enabled")?.focus();
    const options = { capture: true, signal: this.listening.signal };
    addEventListener("pointerdown", (event) => event.composedPath().includes(this) || this.close(), options);
    this.addEventListener("keydown", (event) => {
      event.stopPropagation();
      if (event.key === "Escape") this.close();
    });
    this.addEventListener("contextmenu", (event) => event.preventDefault());
  }

  close(): void {
    this.listening.abort();
    this.remove();
    if (this.opener instanceof HTMLElement) this.opener.focus({ preventScroll: true });
  }
}
