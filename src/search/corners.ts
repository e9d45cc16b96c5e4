import {advice} from "../base/advice.js";
import {justAbove} from "../base/decimals.js";
import {type RunOptions, ticker, warnOnce} from "../base/progress.js";
import {counted, formatNumber} from "../base/text.js";
import type {Checkpoint} from "../peeling/peeling.js";
import type {Problem} from "../peeling/problem.js";
import {isOpen} from "../properties/condition.js";
import {Candidate, questionOf} from "./candidate.js";
import type {Goal} from "./keep.js";
import {type Size, sizeOf} from "./sizes.js";

/** Passing thresholds of which none can rise, and the size of their core. */
export interface Corner extends Size {
  readonly mins: readonly number[];
}

/** With three or more thresholds. Two have at most one corner for each link. */
const MOST_CORNERS = 20_000;

/** From here on, with three or more thresholds, the user is told that the end may be far. */
const MANY_CORNERS = 500;
/** With just three, so many corners are often found at once, so the warning also waits this many milliseconds. */
const PATIENCE = 10_000;

/** How many failed thresholds are remembered. All above them fail too. */
const RECENT = 500;

/** As `Candidate.raised`, but it spares the work where lower thresholds have failed. */
type Raise = (candidate: Candidate, mins: readonly number[]) => Candidate | null;

/** The thresholds from `low` to `high`, still to be searched. `from` is a core that contains all of theirs. */
interface Box {
  readonly low: readonly number[];
  readonly high: readonly number[];
  readonly from: Candidate;
  readonly checkpoint: Checkpoint;
  /** The known corners that may lie above `low` are these, and those found since there were `known`. */
  readonly above: readonly Corner[];
  readonly known: number;
  /** Its share of the whole work, as a guess for the progress. */
  readonly share: number;
}

/**
 * Finds the corners by divide and conquer. If a box's lowest thresholds pass, some corner lies above them: a known one,
 * or one that a climb finds. Every other corner exceeds that one in some threshold, which gives a smaller box for
 * each. No step depends on the values being whole.
 */
export function findCorners(problem: Problem, goal: Goal, {signal, onProgress = warnOnce()}: RunOptions): Corner[] {
  const corners: Corner[] = [];
  const open = problem.conditions.filter(isOpen).length;
  const start = performance.now();
  const isSlow = (): boolean => open > 3 || (open === 3 && performance.now() > start + PATIENCE);
  const tick = ticker({signal, onProgress}, () => ({
    message: counted(corners.length, "corner"),
    ...(corners.length >= MANY_CORNERS &&
      isSlow() && {
        notice: `with ${open} open conditions, the stairs may have too many corners, and take very long to show it; open only ${open > 3 ? "two or three" : "two"}, or use ${advice("keep", 0.75)}`
      })
  }));
  const from = new Candidate(questionOf({...problem, onStep: tick}, goal));
  const [low, high] = [0, Infinity].map((min) => from.open.map(() => min));
  const boxes: Box[] = from.passes
    ? [{low, high, from, checkpoint: from.peeling.checkpoint(), above: [], known: 0, share: 1}]
    : [];
  const turns = sparsestFirst(from);
  const failed: (readonly number[])[] = [];
  const raised: Raise = (candidate, mins) => {
    if (open > 2 && failed.some((known) => known.every((min, i) => min <= mins[i]))) return null;
    const higher = candidate.raised(mins);
    if (!higher && failed.push(mins) > RECENT) failed.shift();
    return higher;
  };
  let done = 0;
  for (let box = boxes.pop(); box; box = boxes.pop()) {
    const {low, share} = box;
    tick(Math.min(done, 0.999));
    box.from.undo(box.checkpoint);
    const from = raised(box.from, low);
    if (!from) {
      done += share;
      continue;
    }
    const checkpoint = from.peeling.checkpoint();
    const above = [...box.above, ...corners.slice(box.known)].filter(({mins}) => mins.every((min, i) => min >= low[i]));
    if (above.length === 0) {
      above.push(climb(from, raised, (part) => tick(Math.min(done + (part * share) / 3, 0.999))));
      if (corners.push(above[0]) > MOST_CORNERS && low.length > 2) throw tooMany();
    }
    const rest = above
      .map(({mins}) => beyond(mins, box, turns))
      .reduce((fewest, own) => (own.length < fewest.length ? own : fewest));
    done += share / (rest.length + 1);
    for (const own of rest)
      boxes.push({...own, from, checkpoint, above, known: corners.length, share: share / (rest.length + 1)});
  }
  tick(1);
  return corners.sort((a, b) => compareThresholds(a.mins, b.mins));
}

/** By t1, then by t2, and so on. */
export function compareThresholds(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((min, i) => min !== b[i]);
  return at < 0 ? 0 : a[at] - b[at];
}

function tooMany(): Error {
  return new Error(
    `there are more than ${formatNumber(MOST_CORNERS)} corners; ask for a larger keep, fix a threshold, or let tightest pick one`
  );
}

/**
 * The open conditions by the share of their nodes that have a value above 0. Where that is small, as in a thin layer, the first
 * rise removes nearly all. Such a condition should be settled in one box, and not tried again in each of the others.
 */
function sparsestFirst({open}: Candidate): number[] {
  const shares = open.map(
    ({values, nodes}) => values.filter((value, node) => value * nodes.kept[node] > 0).length / nodes.size
  );
  return [...open.keys()].sort((a, b) => shares[a] - shares[b]);
}

/** What is left of a box without the thresholds below a corner, as boxes that do not overlap. They are cut off in `turns`. */
function beyond(corner: readonly number[], {low, high}: Box, turns: readonly number[]): Pick<Box, "low" | "high">[] {
  return turns.flatMap((i) => {
    if (corner[i] >= high[i]) return [];
    const box = {low: low.with(i, justAbove(corner[i])), high};
    high = high.with(i, corner[i]);
    return box;
  });
}

/**
 * Raises one threshold at a time to just above its least value. One that fails goes back, and is stuck for good. The
 * next to rise is the one that has cost the fewest links, which keeps the corner near the middle of its box.
 */
function climb(candidate: Candidate, raised: Raise, onStep: (part: number) => void): Corner {
  const mins = candidate.open.map(({min}) => min);
  const costs = mins.map(() => 0);
  const {linkCount} = candidate.peeling;
  for (let i = 0; costs[i] < Infinity; i = costs.indexOf(Math.min(...costs))) {
    const {peeling, open} = candidate;
    const [checkpoint, links] = [peeling.checkpoint(), peeling.linkCount];
    const value = open[i].least();
    onStep(1 - links / linkCount);
    const higher = raised(candidate, mins.with(i, justAbove(value)));
    if (higher) {
      candidate = higher;
      mins[i] = justAbove(value);
      costs[i] += links - higher.peeling.linkCount;
    } else {
      candidate.undo(checkpoint);
      mins[i] = value;
      costs[i] = Infinity;
    }
  }
  return {mins, ...sizeOf(candidate)};
}
