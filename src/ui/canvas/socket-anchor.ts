/** Tells rete's connection plugin of a socket, for as long as it is in the page, so that wires can start and end on it. */
export class SocketAnchor extends HTMLElement {
  declare data: { readonly nodeId: string; readonly side: string; readonly key: string };
  declare emit: (signal: { type: "render" | "unmount"; data: object }) => unknown;
  private isKnown = false;

  connectedCallback(): void {
    if (!this.isKnown) this.emit({ type: "render", data: { ...this.data, type: "socket", element: this } });
    this.isKnown = true;
  }

  disconnectedCallback(): void {
    // Rete brings a node to the front by removing it and putting it back.
    queueMicrotask(() => {
      if (this.isConnected || !this.isKnown) return;
      this.isKnown = false;
      this.emit({ type: "unmount", data: { element: this } });
    });
  }
}

customElements.define("pf-socket-anchor", SocketAnchor);
