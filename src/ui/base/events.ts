/** Follows a drag from its `pointerdown`, even if the element under it is redrawn. */
export function followPointer(
  start: PointerEvent,
  move: (event: PointerEvent) => void,
  end?: (event: PointerEvent) => void,
): void {
  const listening = new AbortController();
  const options = { signal: listening.signal };
  const finish = (event: PointerEvent): void => {
    listening.abort();
    end?.(event);
  };
  addEventListener("pointermove", (event) => event.pointerId === start.pointerId && move(event), options);
  addEventListener("pointerup", finish, options);
  addEventListener("pointercancel", finish, options);
}

/** Keeps an event that a control has used from also dragging or zooming the canvas under it. */
export function contain(event: Event): void {
  event.stopPropagation();
}

/** Whether keys and the clipboard belong to a text field just now. */
export function isTyping(event: Event): boolean {
  const [target] = event.composedPath();
  if (target instanceof HTMLInputElement) return target.type === "text" || target.type === "search";
  return target instanceof HTMLTextAreaElement || (target instanceof HTMLElement && target.isContentEditable);
}

/** Closes the dialog that `content` is in. */
export function closeSheet(content: HTMLElement): void {
  content.dispatchEvent(new Event("pf-close", { bubbles: true }));
}
