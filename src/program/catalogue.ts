// What a node's definition holds, and the table of all the definitions that a program may use.
import type { Bounds } from "../cloud/bounds.ts";
import type { Kind, Literal, Value } from "../fl/value.ts";
import type { Definition } from "./expression.ts";
import type { Brackets } from "./signature.ts";
import type { Trait } from "./traits.ts";
import type { Type } from "./types.ts";

export interface Described {
  /** The PLaSM name, which is also the node's id in graph files and its export from the library. */
  readonly name: string;
  /** Other names. Each is exported beside the node: `export { T as TRANSLATE }`. */
  readonly aliases?: readonly string[];
  /** Plain words, for the palette and the node's header. */
  readonly title: string;
  readonly summary: string;
  /** Further words that should find it in a search. */
  readonly keywords?: readonly string[];
  /** PLaSM text that uses the node and runs by itself. */
  readonly example: string;
}

export interface Behaviour {
  /** Of two one-port brackets, `F:a:b` may also be written `b F a`. Then `a` is never a pair. */
  readonly infix?: true;
  /** It may throw `Pending`, so exported code that calls it is async. */
  readonly waits?: true;
  /** Values for its other ports, from the bounding box of what the editor first wires into its last port. */
  readonly initialFromBox?: (box: Bounds) => Readonly<Record<string, Literal>>;
  readonly traits?: readonly Trait[];
  /** Set on a predicate that holds only for values of this kind, so that a parameter it checks is known to be one. */
  readonly guards?: Kind;
}

export interface NodeDefinition extends Described, Behaviour {
  readonly group: string;
  /** None for a constant. */
  readonly inputs: Brackets;
  readonly output: Type;
  /** The constant, or the curried function. */
  readonly value: Value;
  /** The unchecked kernel, if the operation takes any one number to a number. */
  readonly onNumber?: (x: number) => Value;
  readonly plasm?: PlasmSource;
}

export interface ParsedDefinition {
  /** The node's own DEF and its helpers. They carry no places, since the text is not the user's. */
  readonly definitions: readonly Definition[];
  /** The id of the node's own DEF. */
  readonly id: string;
}

/** The PLaSM text that defines a node, which may call the other nodes of its catalogue. */
export interface PlasmSource {
  link(catalogue: Catalogue): void;
  read(): ParsedDefinition;
}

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
