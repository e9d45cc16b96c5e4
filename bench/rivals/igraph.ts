import {writeFileSync} from "node:fs";
import {scratch, type Trial} from "../harness.js";
import {inPython} from "./python.js";

export interface Igraph {
  /** Times `coreness` alone. The core numbers are by node number. */
  coreness: Trial<{cores: number[]; version: string}>;
  /** Times so many trials of `rewire`. `left` is the share of the edges that are still there. */
  rewire(trials: number): Trial<{left: number; version: string}>;
  close(): void;
}

/** A graph in igraph, in a Python process. */
export function igraphOf(from: Int32Array, to: Int32Array): Igraph {
  const file = scratch("edges");
  writeFileSync(
    file,
    new Int32Array(2 * from.length).map((_, i) => (i & 1 ? to : from)[i >> 1])
  );
  const python = inPython<never>("igraph", "graphs.py", file);
  return {
    coreness: python.trial("coreness"),
    rewire: (trials) => python.trial(`rewire ${trials}`),
    close: python.close
  };
}
