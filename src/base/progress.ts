/** How far a long run has come. */
export interface Progress {
  /** From 0 to 1, or null where the end cannot be foreseen. */
  readonly fraction: number | null;
  /** What has been done, such as "level 12". */
  readonly message: string;
  /** From `tightest`: the best passing thresholds so far, one for each condition, open or fixed. */
  readonly thresholds?: readonly number[];
  /** What the user should be told once, such as that the run may take very long. */
  readonly notice?: string;
}

/** Options of any run that may take long. */
export interface RunOptions {
  /** Called several times a second during a long run. */
  onProgress?: (progress: Progress) => void;
  /** Cancels the run, which then throws the signal's reason. A synchronous run can be cancelled from `onProgress`. */
  signal?: AbortSignal;
}

export const RUN_OPTIONS = ["onProgress", "signal"] as const;

/** Says how far a run has come; or, without a fraction, only that it is still at work. */
export type Tick = (fraction?: number) => void;

const STEP = 1 / 200;

/** In milliseconds. */
const INTERVAL = 200;

/**
 * Returns a function that is cheap to call often. It checks the signal, and reports each half percent, or by the clock
 * if that comes first. The fractions never fall, and the report of 1 is the last.
 */
export function ticker(
  {onProgress, signal}: RunOptions,
  describe: () => string | (Partial<Progress> & {message: string})
): Tick {
  let [reached, next, due] = [0, 0, 0];
  return (fraction = 0) => {
    signal?.throwIfAborted();
    if (!onProgress || reached >= 1) return;
    reached = Math.max(reached, fraction);
    if (reached < next && performance.now() < due) return;
    const state = describe();
    onProgress({fraction: reached, ...(typeof state === "string" ? {message: state} : state)});
    [next, due] = [Math.min(1, reached + STEP), performance.now() + INTERVAL];
    signal?.throwIfAborted();
  };
}

/** A loop over this many things takes well under a second, even if each misses the cache. */
export const PIECE = 1 << 20;

/** Runs a long loop from 0 to `length` piece by piece, so that progress is reported in between. */
export function inPieces(
  length: number,
  onStep: (() => void) | undefined,
  loop: (from: number, to: number) => void
): void {
  for (let from = 0; from < length; from += PIECE, onStep?.()) loop(from, Math.min(length, from + PIECE));
}

/** Passes on a run's first notice. A caller who does not follow the progress would otherwise wait without a word. */
export function warnOnce(warn: (notice: string) => void = console.warn): (progress: Progress) => void {
  let isTold = false;
  return ({notice}) => {
    if (notice && !isTold) warn(notice);
    isTold ||= notice !== undefined;
  };
}
