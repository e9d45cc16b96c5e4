import {total} from "../base/arrays.js";
import {isShare, keepsAll, type Plan, type Step} from "./plan.js";
import {type Session, VALUE} from "./session.js";

// What a hand-over costs in memory, in bytes. The number of nodes is the database's estimate. A client that does not
// stream holds each fetched column twice. docs/sql.md gives users a rule of thumb.

/** Some links, as a hand-over sees them. */
export interface Size {
  readonly count: number;
  /** How much of the budget they would take. They fit if it is at most 1. */
  readonly load: number;
  /** The same with an index of their stars. Without one, each round scans them all, as it does in the database. */
  readonly indexedLoad: number;
}

const LEAST_MEMORY = 600e6;

/** A node's ID, flags and value, and their copies in the result. */
const NODE_BYTES = 80;
/** What an ID that is text adds to that: a string without its characters, and an entry in a Map. */
const TEXT_BYTES = 64;

// Whatever the budget, a Map holds 2²⁴ entries and the heap of JavaScript about 2 GB. These leave room for a low estimate.
const MOST_NODES = 12e6;
const MOST_TEXT_BYTES = 1e9;

/** Half of the free memory, where that can be known. */
export function defaultMemory(): number {
  return Math.max(LEAST_MEMORY, (globalThis.process?.availableMemory?.() ?? 0) / 2);
}

/** `from` has `count` links. Their nodes take a scan to count, which is spared if the links alone are too many. */
export async function sizeOf(session: Session, plan: Plan, from: string, count: number, memory: number): Promise<Size> {
  const {held, index} = bytesPerLink(plan, session.engine.streams);
  if (count === 0 || count * held > memory)
    return {count, load: (count * held) / memory, indexedLoad: (count * (held + index)) / memory};
  const {aboutDistinct, present} = session.engine;
  const measures = plan.ends.flatMap(({key, kind}) => [
    aboutDistinct(present(key)),
    kind === "text" || kind === "decimal" ? `avg(length(${present(key)}))` : "0"
  ]);
  const named = measures.map((sql, i) => `${sql} AS ${VALUE}_${i}`);
  const numbers = await session.numbers(`SELECT ${named.join(", ")} FROM ${from}`);
  const nodes = plan.shape.sets.map(() => 0);
  let text = 0;
  plan.shape.setOf.forEach((set, way) => {
    const [distinct, length] = numbers.slice(2 * way);
    nodes[set] += distinct;
    if (length > 0) text += distinct * (TEXT_BYTES + length);
  });
  const bytes = count * held + NODE_BYTES * total(nodes) + text;
  const load = Math.max(bytes / memory, Math.max(...nodes) / MOST_NODES, text / MOST_TEXT_BYTES);
  return {count, load, indexedLoad: Math.max(load, (bytes + count * index) / memory)};
}

function bytesPerLink(plan: Plan, streams: boolean): {held: number; index: number} {
  const {shape, steps, nodes} = plan;
  // Ends are numbered again if their nodes come from elsewhere too.
  const ends = shape.setOf.map((set) =>
    shape.axis(shape.sets[set].name).isMode || nodes[set] || keepsAll(plan, set) ? 12 : 4
  );
  const weighted = steps.filter(({definition}) => "weight" in definition);
  const weights = Array.from(new Set(weighted.map(({amount}) => amount!)), ({isSmall}) => (isSmall ? 4 : 28));
  const verdicts = steps.filter(({only}) => only).map(({axis}) => 8 + 4 * axis.ways.length);
  const columns = [...ends, ...weights, ...verdicts];
  // The links that are left are tracked once for the core, and once for each other `within`.
  const lists = new Set([[...shape.ways.keys()], ...steps.map(({obeyed}) => obeyed)].map(String)).size;
  return {
    held:
      total(columns) + (streams ? 0 : 8 * columns.length) + 5 * lists + total(steps, (step) => tallyBytes(plan, step)),
    index: lists * 4 * ends.length
  };
}

function tallyBytes({shape}: Plan, step: Step): number {
  const {definition} = step;
  const ways = step.axis.ways.length;
  if (!("of" in definition)) return definition.name === "maxWeight" ? 4 * ways : 0;
  const pairs = ways * shape.axis(definition.of).ways.length;
  return pairs * ((pairs > 1 ? 21 : 13) + (step.amount ? 12 : 0)) * (isShare(step) ? 2 : 1);
}
