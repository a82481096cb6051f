// A first click often changes what lies under the pointer: the next row of a list moves up, or a bin becomes
// "Delete for good". The second click of a double click would then press a button that the user never aimed at.

/** Buttons in or at an element with this attribute take only the first click of a double click. */
export const SINGLE_CLICK = "data-single-click";

const elementsOf = (event: Event): Element[] =>
  event.composedPath().filter((each) => each instanceof Element);
const buttonOf = (event: Event): Element | undefined =>
  elementsOf(event).find((each) => each.matches("button"));
const nameOf = (button?: Element): string | null | undefined =>
  button?.getAttribute("aria-label") ?? button?.textContent;

/** Lets a quick second click through only to the button that took the first, such as Undo or Zoom in. */
export function guardDoubleClicks(): void {
  type Press = { readonly button?: Element; readonly name?: string | null };
  let [previous, latest]: Press[] = [{}, {}];
  // Presses are tracked rather than clicks, because an element that moves in the DOM while pressed gets no click.
  const track = (event: PointerEvent): void => {
    const button = buttonOf(event);
    [previous, latest] = [latest, { button, name: nameOf(button) }];
  };
  const guard = (event: MouseEvent): void => {
    if (event.detail <= 1) return;
    const button = buttonOf(event);
    // Lit reuses a list's elements, so the same button under another name is another button.
    const isSame = button === previous.button && nameOf(button) === previous.name;
    if (isSame && !(button && elementsOf(event).some((each) => each.hasAttribute(SINGLE_CLICK)))) return;
    // A third click is then compared with the first, too.
    latest = previous;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  addEventListener("pointerdown", track, { capture: true });
  addEventListener("click", guard, { capture: true });
  addEventListener("dblclick", guard, { capture: true });
}
