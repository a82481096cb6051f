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
  let first: { readonly button?: Element; readonly name?: string | null } = {};
  const guard = (event: MouseEvent): void => {
    const button = buttonOf(event);
    if (event.detail <= 1) return void (first = { button, name: nameOf(button) });
    // Lit reuses a list's elements, so the same button under another name is another button.
    const isSame = button === first.button && nameOf(button) === first.name;
    if (isSame && !(button && elementsOf(event).some((each) => each.hasAttribute(SINGLE_CLICK)))) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  addEventListener("click", guard, { capture: true });
  addEventListener("dblclick", guard, { capture: true });
}
