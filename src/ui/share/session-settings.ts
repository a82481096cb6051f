// What a visitor has set in the configurator lasts as long as the tab, so that a reload keeps it.
import type { Graph, Settings } from "../../graph/document.ts";
import { settingsOf, withSettings } from "../../graph/variants.ts";
import { recall, remember } from "../../storage/preferences.ts";

/** A link may be a million characters long, so its FNV-1a hash stands for it. */
function keyOf(fragment: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < fragment.length; at++) hash = Math.imul(hash ^ fragment.charCodeAt(at), 0x01000193);
  return `configurator.${fragment.length}.${hash >>> 0}`;
}

let last = { fragment: "", key: keyOf("") };

function currentKey(): string {
  if (last.fragment !== location.hash) last = { fragment: location.hash, key: keyOf(location.hash) };
  return last.key;
}

export function rememberSettings(graph: Graph): void {
  remember(currentKey(), JSON.stringify(settingsOf(graph)), "sessionStorage");
}

export function withRememberedSettings(graph: Graph): Graph {
  return withSettings(graph, JSON.parse(recall(currentKey(), "sessionStorage") ?? "{}") as Settings);
}
