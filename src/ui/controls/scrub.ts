// Changing one number of a field's text by dragging it, or with the arrow keys.
import { followPointer } from "../base/events.ts";

/** A number with its sign, unless that is a subtraction, and not the digits of a name such as S1. */
const NUMBER = /(?:(?<![\p{L}\d)>]\s*)-)?(?<![\p{L}\d._])\d+(?:\.(\d+))?(?![\p{L}\d.])/gu;
const PIXELS_A_STEP = 6;

/** "fine" is a tenth, or the last digit of a number that has more decimals. */
export type Step = number | "fine";

export function holdsNumber(text: string): boolean {
  return !text.includes("'") && text.search(NUMBER) >= 0;
}

/** `text` with the number nearest to `offset` moved by some steps. */
export function stepped(text: string, offset: number, steps: number, step: Step): string {
  const away = ({ index, 0: digits }: RegExpExecArray): number =>
    Math.max(index - offset, offset - index - digits.length);
  const [nearest] = [...text.matchAll(NUMBER)].sort((a, b) => away(a) - away(b));
  if (!nearest) return text;
  const { index, 0: digits, 1: fraction = "" } = nearest;
  const unit = step === "fine" ? 10 ** -Math.max(1, fraction.length) : step;
  const value = Number((Number(digits) + steps * unit).toFixed(12));
  return text.slice(0, index) + String(value) + text.slice(index + digits.length);
}

/** Follows a press on a field that does not have the focus. A press that does not move is a click. */
export function scrub(
  start: PointerEvent,
  input: HTMLInputElement,
  step: Step,
  change: (text: string) => void,
  click: () => void,
): void {
  const text = input.value;
  const shadowRoots = [input.getRootNode() as ShadowRoot];
  const offset =
    document.caretPositionFromPoint?.(start.clientX, start.clientY, { shadowRoots })?.offset ?? 0;
  let [last, steps, moved] = [start.clientX, 0, false];
  const move = ({ clientX, shiftKey }: PointerEvent): void => {
    moved ||= Math.abs(clientX - start.clientX) >= PIXELS_A_STEP;
    if (!moved) return;
    steps += ((clientX - last) / PIXELS_A_STEP) * (shiftKey ? 10 : 1);
    last = clientX;
    change(stepped(text, offset, Math.round(steps), step));
  };
  // This keeps the press from giving the focus and selecting text.
  start.preventDefault();
  followPointer(start, move, ({ type }) => !moved && type === "pointerup" && click());
}
