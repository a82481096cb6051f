import type { NodeDefinition } from "./define-node.ts";

/** The library's operations, found by name or alias in any letter case. */
export class Catalogue {
  private readonly byName = new Map<string, NodeDefinition>();

  constructor(readonly definitions: readonly NodeDefinition[]) {
    for (const definition of definitions) {
      for (const name of [definition.name, ...(definition.aliases ?? [])]) {
        if (this.byName.has(name)) throw new Error(`Two nodes are named ${name}`);
        this.byName.set(name, definition);
      }
    }
  }

  find(name: string): NodeDefinition | undefined {
    return this.byName.get(name.toUpperCase());
  }

  names(): string[] {
    return [...this.byName.keys()];
  }
}
