/** Numbers from 0 up to 1. */
export type Random = () => number;

/**
 * A seeded generator: Chris Doty-Humphrey's sfc32, which needs only 32-bit arithmetic, so that every host draws the same
 * numbers. Each `stream` of a seed is a sequence of its own.
 */
export function randomOf(seed: number, stream = 0): Random {
  const state = Int32Array.of(stream, seed, Math.floor(seed / 2 ** 32), 1);
  const next = (): number => {
    const drawn = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + drawn;
    return (drawn >>> 0) / 2 ** 32;
  };
  // The first numbers of close seeds are alike.
  for (let i = 0; i < 20; i++) next();
  return next;
}
