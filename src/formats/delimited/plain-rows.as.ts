// AssemblyScript, which the build compiles to WebAssembly. It looks at 64 bytes at once, with a bit for each in a mask,
// after Langdale and Lemire, "Parsing gigabytes of JSON per second" (2019).

const LF: i8 = 10;
const CR: i8 = 13;
const SPACE: i8 = 32;

/**
 * Writes the start and the stop of each field, plus `shift`, to `out`, for up to `most` plain rows from `at`. Returns the
 * number of those rows. The memory starts with a flag for each byte with which no plain row starts. In place of a byte
 * that the dialect lacks comes -1, which UTF-8 never has.
 */
export function scan(
  at: i32,
  end: i32,
  shift: i32,
  out: i32,
  most: i32,
  width: i32,
  delimiter: i8,
  other: i8,
  tab: i8,
  quote: i8,
  escape: i8
): i32 {
  if (load<u8>(load<u8>(at))) return 0;
  let rows = 0;
  let column = 0;
  let start = at;
  // The masks of the block before. Only their last bits matter.
  let breaks: u64 = -1;
  let pads: u64 = 0;
  let quoted: u64 = 0;
  let closing: u64 = 0;
  for (; at < end; at += 64) {
    const wereBreaks = breaks;
    const werePads = pads;
    const wereClosing = closing;
    const quotes = find(at, quote, quote);
    const lineEnds = find(at, LF, CR);
    quoted = runningParity(quotes) ^ u64(i64(quoted) >> 63);
    closing = quotes & ~quoted;
    breaks = (find(at, delimiter, other) | lineEnds) & ~quoted;
    pads = find(at, SPACE, tab);

    const firsts = after(breaks, wereBreaks);
    const closed = after(closing, wereClosing);
    const padding = (pads & firsts) | (breaks & after(pads, werePads));
    const strayQuotes = (quotes & quoted & ~(firsts | closed)) | (closed & ~(breaks | quotes));
    const odd = padding | strayQuotes | (lineEnds & quoted) | find(at, escape, escape);

    for (let left = breaks & ~odd & (odd - 1); left !== 0; left &= left - 1) {
      const stop = at + i32(ctz(left));
      // The second half of CR LF.
      if (stop < start) continue;
      store<i32>(out, start + shift);
      store<i32>(out, stop + shift, 4);
      out += 8;
      start = stop + 1;
      const isLast = ++column === width;
      if (isLast !== bool((lineEnds >> ctz(left)) & 1)) return rows;
      if (!isLast) continue;
      if (start >= end) return rows;
      if (load<i8>(stop) === CR && load<i8>(start) === LF) start++;
      if (++rows === most || load<u8>(load<u8>(start))) return rows;
      column = 0;
    }
    if (odd !== 0) break;
  }
  return rows;
}

/** The places of two bytes among the 64 from `at`. */
function find(at: i32, a: i8, b: i8): u64 {
  return among(at, a, b) | (among(at + 16, a, b) << 16) | (among(at + 32, a, b) << 32) | (among(at + 48, a, b) << 48);
}

function among(at: i32, a: i8, b: i8): u64 {
  const bytes = v128.load(at);
  return i8x16.bitmask(v128.or(i8x16.eq(bytes, i8x16.splat(a)), i8x16.eq(bytes, i8x16.splat(b))));
}

/** The places that follow those of a mask. */
function after(mask: u64, before: u64): u64 {
  return (mask << 1) | (before >> 63);
}

/** The places with an odd number of bits up to and including their own. */
function runningParity(mask: u64): u64 {
  for (let step: u64 = 1; step < 64; step <<= 1) mask ^= mask << step;
  return mask;
}
