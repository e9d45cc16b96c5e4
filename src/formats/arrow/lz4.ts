// The LZ4 frame and block formats: github.com/lz4/lz4, doc/lz4_Frame_format.md and doc/lz4_Block_format.md.
// The library lz4js is not used for this, since it misplaces the checksums of blocks.
import {xxh32} from "./xxh32.js";

const MAGIC = 0x184d2204;
const HAS = {dictionary: 1, contentChecksum: 4, contentSize: 8, blockChecksums: 16};

/** Unpacks one LZ4 frame, which must match every checksum and length that it has, and `length` if that is known. */
export function unpackLz4(frame: Uint8Array, length?: number): Uint8Array {
  const view = new DataView(frame.buffer, frame.byteOffset, frame.length);
  let at = 0;
  const take = (count: number): Uint8Array => {
    check(at + count <= frame.length, "ends early");
    return frame.subarray(at, (at += count));
  };
  const word = (): number => (take(4), view.getUint32(at - 4, true));

  check(word() === MAGIC, "has the wrong magic number");
  const [flags, sizes] = take(2);
  check(flags >> 6 === 1 && !(flags & HAS.dictionary), "has an unknown version, or needs a dictionary");
  const declared = flags & HAS.contentSize ? word() + word() * 2 ** 32 : length;
  check(((xxh32(frame.subarray(4, at)) >> 8) & 255) === take(1)[0], "fails its header's checksum");

  const blocks: {bytes: Uint8Array; isStored: boolean}[] = [];
  for (let size = word(); size !== 0; size = word()) {
    const bytes = take(size & 0x7fffffff);
    if (flags & HAS.blockChecksums) check(word() === xxh32(bytes), "fails a block's checksum");
    blocks.push({bytes, isStored: size >>> 31 === 1});
  }
  // A byte adds at most 255 to a match, so a false length takes no memory.
  const blockSize = 1 << (8 + 2 * ((sizes >> 4) & 7));
  const most = blocks.reduce((sum, {bytes}) => sum + Math.min(blockSize, 255 * bytes.length), 0);
  const room = new Uint8Array(Math.max(0, Math.min(most, declared ?? most)));
  let filled = 0;
  for (const {bytes, isStored} of blocks)
    filled = isStored ? copyLiterals(bytes, 0, bytes.length, room, filled) : unpackBlock(bytes, room, filled);
  check(filled === (length ?? filled) && filled === (declared ?? filled), "has the wrong length");
  const out = filled < room.length ? room.slice(0, filled) : room;
  if (flags & HAS.contentChecksum) check(word() === xxh32(out), "fails its checksum");
  return out;
}

/** Appends a block to what `out` is filled with, which its matches may reach back into. Returns the new end. */
function unpackBlock(block: Uint8Array, out: Uint8Array, filled: number): number {
  for (let at = 0; at < block.length;) {
    const token = block[at++];
    let literals = token >> 4;
    for (let more = literals === 15; more; more = block[at++] === 255) literals += block[at];
    filled = copyLiterals(block, at, literals, out, filled);
    if ((at += literals) === block.length) break;

    const offset = block[at++] | (block[at++] << 8);
    let match = (token & 15) + 4;
    for (let more = match === 19; more; more = block[at++] === 255) match += block[at];
    check(at <= block.length && offset > 0 && offset <= filled && filled + match <= out.length, "has a damaged block");
    for (const end = filled + match; filled < end; filled++) out[filled] = out[filled - offset];
  }
  return filled;
}

function copyLiterals(block: Uint8Array, at: number, count: number, out: Uint8Array, filled: number): number {
  check(at + count <= block.length && filled + count <= out.length, "has a damaged block");
  for (let i = 0; i < count; i++) out[filled + i] = block[at + i];
  return filled + count;
}

function check(holds: boolean, fault: string): void {
  if (!holds) throw new Error(`an LZ4 frame ${fault}`);
}
