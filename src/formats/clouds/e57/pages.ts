// An E57 file is pages that each end in a checksum. Offsets in it count those; lengths do not.
import { PlasmError } from "../../../fl/error.ts";
import { type ByteSource, checkHolds, viewOf } from "../../io/bytes.ts";

const CASTAGNOLI = new Int32Array(256).map((_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0x82f63b78 : 0);
  return byte;
});

function crc32c(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = (crc >>> 8) ^ CASTAGNOLI[(crc ^ bytes[at]) & 255];
  return ~crc;
}

/** The content of the pages with their checksums verified and taken out. */
export class Pages implements ByteSource {
  readonly size: number;

  constructor(
    readonly file: ByteSource,
    readonly pageSize: number,
  ) {
    this.size = Math.floor(file.size / pageSize) * (pageSize - 4);
  }

  /** Where an offset in the file is in the content. */
  locate(physical: number): number {
    return physical - 4 * Math.floor(physical / this.pageSize);
  }

  read(offset: number, length: number): Uint8Array {
    const { pageSize, file } = this;
    const payload = pageSize - 4;
    const first = Math.floor(offset / payload);
    const count = Math.ceil((offset + length) / payload) - first;
    checkHolds(file, first * pageSize, count * pageSize, "all its pages");
    const pages = file.read(first * pageSize, count * pageSize);
    const view = viewOf(pages);
    const content = new Uint8Array(count * payload);
    for (let page = 0; page < count; page++) {
      const bytes = pages.subarray(page * pageSize, page * pageSize + payload);
      if (crc32c(bytes) !== view.getInt32(page * pageSize + payload)) {
        throw new PlasmError(`the file is damaged: page ${first + page + 1} fails its checksum`);
      }
      content.set(bytes, page * payload);
    }
    return content.subarray(offset - first * payload, offset - first * payload + length);
  }
}
