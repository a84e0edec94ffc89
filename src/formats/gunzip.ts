import { Gunzip } from "fflate";
import { InputError } from "../input-error.ts";
import { requireWithinLimit } from "./detect.ts";

/** A piece unpacks to about a thousand times this at most, so the limit is noticed in time. */
const pieceBytes = 1 << 14;
const trailerBytes = 8;

/**
 * Unpacks gzip data anywhere, and at once; a browser's own `DecompressionStream` is asynchronous.
 * fflate skips the checksum of each member, so it is checked here.
 */
export function gunzip(packed: Uint8Array): Uint8Array {
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  const pieces: Uint8Array[] = [];
  let [length, checksum] = [0, 0];
  const closeMember = (end: number): void => {
    if (view.getUint32(end - trailerBytes, true) !== checksum) throw new Error("wrong checksum");
    checksum = 0;
  };
  const stream = new Gunzip((piece) => {
    requireWithinLimit((length += piece.length));
    checksum = crc32(piece, checksum);
    pieces.push(piece);
  });
  stream.onmember = closeMember;
  try {
    for (let p = 0; p < packed.length; p += pieceBytes) {
      stream.push(packed.subarray(p, p + pieceBytes), p + pieceBytes >= packed.length);
    }
    closeMember(packed.length);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the gzip data is damaged or cut short (${(error as Error).message})`);
  }
  const bytes = new Uint8Array(length);
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}

const crcOfByte = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array, before: number): number {
  let crc = ~before;
  for (let p = 0; p < bytes.length; p++) crc = (crc >>> 8) ^ crcOfByte[(crc ^ bytes[p]) & 0xff];
  return ~crc >>> 0;
}
