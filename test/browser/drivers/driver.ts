// What a test needs of a browser that Playwright cannot drive: it runs only its own builds of Firefox and WebKit.
import { expect } from "@playwright/test";

export interface Point {
  x: number;
  y: number;
}

/** In the page: the elements that a chain of selectors finds, each within the one before and through shadow roots. */
function findDeep(selectors: string[]): Element[] {
  const below = (root): Element[] =>
    [...(root.shadowRoot?.children ?? []), ...root.children].flatMap((child) => [child, ...below(child)]);
  const matches = (element: Element, step: string) => {
    const [selector, text = ""] = step.split(" with ");
    return element.matches(selector) && element.textContent!.includes(text);
  };
  return selectors.reduce(
    (roots, step) => roots.flatMap(below).filter((element) => matches(element, step)),
    [document.documentElement],
  );
}

export abstract class Driver {
  abstract goTo(url: string): Promise<unknown>;
  abstract reload(): Promise<unknown>;
  /** The value of an expression in the page, awaited. */
  abstract evaluate(expression: string): Promise<unknown>;
  /** Presses the mouse at the first point, and lets go at the last. */
  abstract drag(start: Point, ...path: Point[]): Promise<void>;
  /** A line feed is the Enter key. */
  abstract type(text: string): Promise<void>;
  /** The window, as a PNG in base64. */
  abstract screenshot(): Promise<string>;

  /** Calls `read` in the page, on the elements that `selectors` find. A step such as `button with Save` also matches text. */
  query<T>(selectors: string[], read: (elements: HTMLInputElement[]) => T): Promise<Awaited<T>> {
    return this.evaluate(`(${read})((${findDeep})(${JSON.stringify(selectors)}))`) as Promise<Awaited<T>>;
  }

  text(...selectors: string[]): Promise<string | undefined> {
    return this.query(selectors, ([element]) => (element?.value ?? element?.textContent)?.trim());
  }

  /** Of the last element found, once there is one. */
  async middleOf(...selectors: string[]): Promise<Point> {
    const boxes = () =>
      this.query(selectors, (all) => all.map((each) => each.getBoundingClientRect().toJSON()));
    await expect.poll(async () => (await boxes()).at(-1)?.width ?? 0, selectors.join(" ")).toBeGreaterThan(0);
    const { x, y, width, height } = (await boxes()).at(-1);
    return { x: Math.round(x + width / 2), y: Math.round(y + height / 2) };
  }

  async click(...selectors: string[]): Promise<void> {
    await this.drag(await this.middleOf(...selectors));
  }
}
