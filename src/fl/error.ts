/** A position in a text. Lines and columns count from 1; `from` and `to` are offsets. */
export interface Place {
  readonly line: number;
  readonly column: number;
  readonly from: number;
  readonly to: number;
  /** Set where the text is another file than the one being run. */
  readonly file?: string;
}

export interface Blame {
  /** The operation that refused, such as `Cuboid › sizes`. */
  readonly operation?: string;
  readonly place?: Place;
  /** The graph node whose expression failed: its id, and what the user calls it. */
  readonly node?: { readonly id: string; readonly title: string };
}

/** How many characters are kept at each end of a long reason. */
const KEPT = 800;

/** A fault in the user's program or data, as opposed to a bug in ours. It is shown without a stack trace. */
export class PlasmError extends Error {
  override readonly name = "PlasmError";
  readonly reason: string;
  blame: Blame = {};

  constructor(reason: string, blame: Blame = {}) {
    super();
    // A reason may quote a word from a file, which can be of any length.
    this.reason = reason.length > 2 * KEPT ? `${reason.slice(0, KEPT)}…${reason.slice(-KEPT)}` : reason;
    this.locate(blame);
  }

  /** The operation and the reason, for where the place is plain to see. */
  get detail(): string {
    return this.blame.operation ? `${this.blame.operation}: ${this.reason}` : this.reason;
  }

  /** Fills in what is not yet known. Blame that is already set came from an inner, more precise frame, and is kept. */
  locate(blame: Blame): this {
    this.blame = { ...blame, ...this.blame };
    const { place, node } = this.blame;
    const where = node ? `node "${node.title}" (${node.id})` : place && showPlace(place);
    this.message = where ? `${where}: ${this.detail}` : this.detail;
    return this;
  }
}

export function showPlace({ file, line, column }: Place): string {
  return `${file ? `${file}, ` : ""}line ${line}, column ${column}`;
}

/** Adds blame to a user's error, and passes anything else through. */
export function blamed(error: unknown, blame: Blame): unknown {
  return error instanceof PlasmError ? error.locate(blame) : error;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
