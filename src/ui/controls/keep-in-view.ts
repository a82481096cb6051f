import { AsyncDirective, directive, type ElementPart } from "lit/async-directive.js";
import { noChange } from "lit";

/** Room for a toolbar at the foot of the canvas, in pixels. */
const FOOT = 52;

/** The nearest element around one, through shadow roots, that cuts off what overflows it. */
function clipperOf(element: Element): Element {
  const parent = element.parentElement ?? (element.getRootNode() as Partial<ShadowRoot>).host;
  if (!parent) return element;
  return getComputedStyle(parent).overflowY === "visible" ? clipperOf(parent) : parent;
}

class KeepInView extends AsyncDirective {
  private observer?: IntersectionObserver;

  override render(): typeof noChange {
    return noChange;
  }

  override update({ element }: ElementPart): typeof noChange {
    // Lit runs a directive before its element is in the page.
    queueMicrotask(() => this.isConnected && element.isConnected && this.watch(element as HTMLElement));
    return noChange;
  }

  private watch(callout: HTMLElement): void {
    const [owner, root] = [callout.offsetParent ?? callout, clipperOf(callout)];
    const place = (): void => {
      const [{ top, bottom }, bounds] = [owner.getBoundingClientRect(), root.getBoundingClientRect()];
      const below = Math.min(bounds.bottom, innerHeight) - FOOT - bottom;
      const isCut = below < callout.getBoundingClientRect().height;
      callout.toggleAttribute("data-above", isCut && top - Math.max(bounds.top, 0) > below);
    };
    this.observer?.disconnect();
    this.observer = new IntersectionObserver(place, { threshold: [0, 0.5, 0.99, 1] });
    this.observer.observe(callout);
    place();
  }

  override disconnected(): void {
    this.observer?.disconnect();
  }
}

/** For a callout that hangs below its positioned parent: sets `data-above` on it where it would be cut off there. */
export const keepInView = directive(KeepInView);
