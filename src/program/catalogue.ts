import type { NodeDefinition } from "./define-node.ts";
import type { Trait } from "./traits.ts";

/** The name under which graphs record built-in nodes. */
export const BUILT_IN = "plasmflow";

/** The file beside the page in which a host lists its packs. */
export const PACK_LIST = "packs.json";

export interface PackSource {
  /** What graphs record, and messages say. */
  readonly name: string;
  /** Where to import it from. */
  readonly url: string;
  /** What exported JavaScript imports it by. */
  readonly specifier: string;
}

/** Nodes that were loaded from a module of the user's. */
export interface Pack extends PackSource {
  readonly definitions: readonly NodeDefinition[];
  /** The nodes that the module also exports under their own names. */
  readonly namedExports: ReadonlySet<string>;
}

/** The built-in nodes and those of the loaded packs, found by name or alias in any letter case. */
export class Catalogue {
  private readonly byName = new Map<string, NodeDefinition>();

  /** `definitions` includes those of `packs`. `packFaults` says, by name, why any other pack could not be loaded. */
  constructor(
    readonly definitions: readonly NodeDefinition[],
    readonly packs: readonly Pack[] = [],
    readonly packFaults: ReadonlyMap<string, string> = new Map(),
  ) {
    for (const definition of definitions) {
      definition.plasm?.link(this);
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

  hasTrait(name: string, ...anyOf: Trait[]): boolean {
    return this.find(name)?.traits?.some((trait) => anyOf.includes(trait)) ?? false;
  }

  /** Undefined for a built-in node. */
  packOf(name: string): Pack | undefined {
    const definition = this.find(name);
    return definition && this.packs.find(({ definitions }) => definitions.includes(definition));
  }
}
