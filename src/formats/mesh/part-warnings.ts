import { plural } from "../../fl/show.ts";
import { collectWarnings, warn } from "../../fl/warnings.ts";

/** For a file of many meshes: gives each kind of warning once, for the first part that has it, with a count of the others. */
export class PartWarnings {
  private readonly kinds = new Map<string, { readonly text: string; readonly parts: Set<string> }>();

  /** With `isLocal`, each part has coordinates of its own, so the places in its warnings would mislead and are left out. */
  constructor(private readonly isLocal = false) {}

  /** Reads one part. `name` may be empty. */
  of<T>(name: () => string, read: () => T): T {
    const warnings = new Set<string>();
    const part = collectWarnings(warnings, read);
    for (const given of warnings) {
      const warning = this.isLocal ? given.replace(/ near <.*?>/, "") : given;
      const kind = warning.replace(/<.*?>|[\d,]+|s\b/g, "");
      const first = this.kinds.get(kind) ?? {
        text: name() ? `in ${name()}, ${warning}` : warning,
        parts: new Set(),
      };
      this.kinds.set(kind, first);
      first.parts.add(name());
    }
    return part;
  }

  report(): void {
    for (const { text, parts } of this.kinds.values())
      warn(parts.size > 1 ? `${text}. Likewise in ${plural(parts.size - 1, "other part")}` : text);
  }
}
