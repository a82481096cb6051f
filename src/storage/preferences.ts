// Small settings that must be known at once, or written while the page closes. Losing one is harmless.

type Area = "localStorage" | "sessionStorage";

export function recall(key: string, area: Area = "localStorage"): string | undefined {
  try {
    return globalThis[area].getItem(`plasmflow.${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Undefined forgets it. */
export function remember(key: string, value: string | undefined, area: Area = "localStorage"): void {
  try {
    if (value === undefined) globalThis[area].removeItem(`plasmflow.${key}`);
    else globalThis[area].setItem(`plasmflow.${key}`, value);
  } catch {
    // The browser blocks storage, or it is full. The save state says so.
  }
}

/** What follows `prefix` in each key that starts with it. */
export function recallKeys(prefix: string): string[] {
  const start = `plasmflow.${prefix}`;
  try {
    return Object.keys(localStorage).flatMap((key) => (key.startsWith(start) ? key.slice(start.length) : []));
  } catch {
    return [];
  }
}

/** A setting whose key is `<name>.<graph id>` belongs to that graph: it follows a fork, and goes when the graph is purged. */
export function settingNamesOf(graph: string): string[] {
  const end = `.${graph}`;
  return recallKeys("").flatMap((key) => (key.endsWith(end) ? key.slice(0, -end.length) : []));
}
