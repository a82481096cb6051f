import { BufferAttribute, GLBufferAttribute } from "three";

/** An array of more bytes than this is sent in slices of this size. */
const SLICE = 2 ** 19;

type Numbers = Float32Array | Uint32Array;

interface Upload {
  readonly array: Numbers;
  /** How many of its numbers are on the card. */
  sent: number;
}

/** Sends large arrays to the graphics card a slice at a time. three.js would send each whole, in one long task. */
export class Uploads {
  private readonly all = new Map<GLBufferAttribute, Upload>();

  constructor(private readonly gl: WebGL2RenderingContext) {}

  /** Whole numbers are indices. Nothing may be drawn from the attribute until `advance` has given true. */
  attribute(array: Numbers, itemSize: number): BufferAttribute {
    if (array.byteLength <= SLICE) return new BufferAttribute(array, itemSize);
    const type = array instanceof Uint32Array ? this.gl.UNSIGNED_INT : this.gl.FLOAT;
    const count = array.length / itemSize;
    const attribute = new GLBufferAttribute(this.allocate(array), type, itemSize, 4, count);
    this.all.set(attribute, { array, sent: 0 });
    // A geometry takes either kind, though its type does not say so for an index.
    return attribute as unknown as BufferAttribute;
  }

  /** Sends slices for about this long. True once all is on the card. */
  advance(milliseconds = Infinity): boolean {
    const { gl } = this;
    const deadline = performance.now() + milliseconds;
    for (const [{ buffer }, upload] of this.all) {
      while (upload.sent < upload.array.length) {
        if (performance.now() > deadline) return false;
        const slice = upload.array.subarray(upload.sent, upload.sent + SLICE / 4);
        gl.bindBuffer(gl.COPY_WRITE_BUFFER, buffer);
        gl.bufferSubData(gl.COPY_WRITE_BUFFER, upload.sent * 4, slice);
        upload.sent += slice.length;
      }
    }
    return true;
  }

  /** Starts again, in a context that was lost and has come back empty. */
  restart(): void {
    for (const [attribute, upload] of this.all) {
      attribute.setBuffer(this.allocate(upload.array)).needsUpdate = true;
      upload.sent = 0;
    }
  }

  free(attribute: unknown): void {
    if (attribute instanceof GLBufferAttribute && this.all.delete(attribute))
      this.gl.deleteBuffer(attribute.buffer);
  }

  private allocate(array: Numbers): WebGLBuffer {
    const { gl } = this;
    const buffer = gl.createBuffer();
    // Its first binding decides what a buffer is for. That of indices belongs to whatever three drew last.
    const target = array instanceof Uint32Array ? gl.ELEMENT_ARRAY_BUFFER : gl.ARRAY_BUFFER;
    const indices: WebGLBuffer | null = gl.getParameter(gl.ELEMENT_ARRAY_BUFFER_BINDING);
    gl.bindBuffer(target, buffer);
    gl.bufferData(target, array.byteLength, gl.STATIC_DRAW);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, indices);
    return buffer;
  }
}
