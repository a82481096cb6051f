import type { Definition } from "../expression.ts";

/** A slider's range in words, for the comment beside its default in exported code. */
export function rangeNote({ role }: Definition): string | undefined {
  const range = role?.kind === "parameter" ? role.range : undefined;
  return range && `${range.min} to ${range.max}${range.step ? `, in steps of ${range.step}` : ""}`;
}
