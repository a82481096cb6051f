// Stands in for `field-sizing: content` in browsers that lack it, as older Safari does.

type Control = HTMLInputElement | HTMLTextAreaElement;

/** Whether a control is meant to grow. Reading its style is slow, so that is done once. */
const grows = new WeakMap<Control, boolean>();

function fit(control: Control): void {
  if (control instanceof HTMLInputElement) return void (control.size = control.value.length + 1);
  control.style.height = "0";
  control.style.height = `${control.scrollHeight}px`;
}

function begin(control: Control): boolean {
  if (control instanceof HTMLInputElement)
    return getComputedStyle(control).getPropertyValue("--field-sizing").trim() === "content";
  if (control.hasAttribute("rows")) return false;
  // Text wraps anew when the width changes. A change of size within the observer's callback would be an error.
  new ResizeObserver(() => requestAnimationFrame(() => fit(control))).observe(control);
  control.addEventListener("input", () => fit(control));
  return true;
}

/** Call it after each render. It sizes a textarea that has no `rows`, and an input with `--field-sizing: content`. */
export function autosize(control: Control | null): void {
  if (!control || CSS.supports("field-sizing", "content")) return;
  if (!grows.has(control)) grows.set(control, begin(control));
  if (grows.get(control)) fit(control);
}
