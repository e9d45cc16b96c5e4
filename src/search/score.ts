// The parts of a block's score. Math.log may differ in its last bit from one JavaScript engine to the next, and one bit
// can send a search another way. So logarithms here are made of the four operations, which all engines round alike.

/** By chance alone, a selection scores more than this in at most about one table in e³, or 20. */
export const LEAST_SCORE = 3;

const float = new Float64Array(1);
const words = new Int32Array(float.buffer);

/** The natural logarithm of a positive number, from the series of artanh. */
export function ln(x: number): number {
  float[0] = x;
  // Moves the exponent out, which leaves a number between √½ and √2.
  const exponent = (words[1] - 0x3fe6a09e) >> 20;
  words[1] -= exponent << 20;
  const s = (float[0] - 1) / (float[0] + 1);
  const z = s * s;
  const tail = 1 / 11 + z * (1 / 13 + z * (1 / 15 + z * (1 / 17 + z * (1 / 19))));
  return exponent * Math.LN2 + 2 * s * (1 + z * (1 / 3 + z * (1 / 5 + z * (1 / 7 + z * (1 / 9 + z * tail)))));
}

/** The log of the likelihood ratio of a Poisson count above its mean; 0 for one that is not above it. */
export function excess(observed: number, expected: number): number {
  return observed > expected ? observed * ln(observed / expected) - (observed - expected) : 0;
}

/** For each n up to `most`, what it costs to name n of `size` nodes: ln C(size, n) + ln size. */
export function namingCosts(size: number, most = size): Float64Array {
  const costs = new Float64Array(most + 1);
  costs[0] = ln(size);
  for (let n = 1; n <= most; n++) costs[n] = 2 * n > size ? costs[size - n] : costs[n - 1] + ln((size - n + 1) / n);
  return costs;
}
