// <plasmflow-model link="…"> shows a shared model in any page. It runs in a frame, because a browser starts
// workers only from a page's own origin, and so that the model and the page around it cannot reach each other.
// It is a classic script, which unlike a module loads from another origin without CORS headers.
{
  const home = new URL("./", document.currentScript.src);

  class PlasmflowModel extends HTMLElement {
    static observedAttributes = ["link"];

    #frame = Object.assign(document.createElement("iframe"), {
      title: "PlasmFlow model",
      allow: "clipboard-write; fullscreen",
      loading: "lazy",
    });

    constructor() {
      super();
      const styles = new CSSStyleSheet();
      styles.replaceSync(`
      :host { display: block; height: 520px }
      :host([hidden]) { display: none }
      iframe { display: block; width: 100%; height: 100%; border: 0 }`);
      const root = this.attachShadow({ mode: "open" });
      root.adoptedStyleSheets = [styles];
      root.append(this.#frame);
    }

    attributeChangedCallback(_name, _before, link) {
      // Only the graph is taken from the link, so the frame never leaves the PlasmFlow that served this script.
      const packed = /#(?:view|edit)=(.*)/.exec(link ?? "")?.[1] ?? "";
      this.#frame.src = `${home}#view=${packed}`;
    }
  }

  if (!customElements.get("plasmflow-model")) customElements.define("plasmflow-model", PlasmflowModel);
}
