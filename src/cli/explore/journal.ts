import * as fs from "node:fs";
import { writeAtomically, writeFault } from "../files.ts";

const NEWLINE = 10;

/**
 * A checkpoint: the lines of a file so far, kept beside it so that a killed run can resume. The first line is a fingerprint of
 * all that they depend on; lines under another fingerprint are dropped.
 */
export class Journal {
  /** How many lines an earlier run left. */
  readonly kept: number;
  private readonly path: string;
  private readonly descriptor: number;
  private readonly start: number;
  private end: number;

  constructor(
    private readonly target: string,
    fingerprint: string,
  ) {
    const head = `${fingerprint}\n`;
    this.path = `${target}.partial`;
    this.end = this.start = head.length;
    try {
      this.descriptor = fs.openSync(this.path, fs.constants.O_RDWR | fs.constants.O_CREAT);
      const isSame = this.read(0, head.length).toString() === head;
      this.kept = isSame ? this.countLines() : 0;
      if (isSame) return;
      // A new file, in case another run is still writing to the old one.
      fs.closeSync(this.descriptor);
      fs.rmSync(this.path);
      fs.writeFileSync((this.descriptor = fs.openSync(this.path, "w+")), head);
    } catch (error) {
      throw writeFault(target, error);
    }
  }

  /** Writes at an explicit offset, so two concurrent runs of one sweep write the same bytes and duplicate no line. */
  append(line: string): void {
    const bytes = Buffer.from(line);
    try {
      for (let done = 0; done < bytes.length;) {
        done += fs.writeSync(this.descriptor, bytes, done, bytes.length - done, this.end + done);
      }
    } catch (error) {
      throw writeFault(this.target, error);
    }
    this.end += bytes.length;
  }

  /** Writes the file itself, and removes the journal. */
  async finish(header: string): Promise<void> {
    await writeAtomically(this.target, this.content(header));
    fs.closeSync(this.descriptor);
    fs.rmSync(this.path, { force: true });
  }

  private *content(header: string): Iterable<string | Uint8Array> {
    yield header;
    yield* this.pieces(this.end);
  }

  /** A line that a kill cut short does not count, and is written over. */
  private countLines(): number {
    let [count, offset] = [0, this.start];
    for (const piece of this.pieces(fs.fstatSync(this.descriptor).size)) {
      for (let at = piece.indexOf(NEWLINE); at >= 0; at = piece.indexOf(NEWLINE, at + 1)) {
        count++;
        this.end = offset + at + 1;
      }
      offset += piece.length;
    }
    return count;
  }

  private *pieces(end: number): Iterable<Buffer> {
    const size = 1 << 16;
    for (let at = this.start; at < end; at += size) yield this.read(at, Math.min(size, end - at));
  }

  private read(offset: number, length: number): Buffer {
    const bytes = Buffer.alloc(length);
    return bytes.subarray(0, fs.readSync(this.descriptor, bytes, 0, length, offset));
  }
}
