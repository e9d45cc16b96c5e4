// Prints the bytes that a test against chance holds after its tenth run, and after its last.
import {runInNewContext} from "node:vm";
import {setFlagsFromString} from "node:v8";
import * as mw from "multiway-cores";
import {conditions, WAYS} from "../tagging.js";
import {tagging} from "../workloads.js";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc") as () => void;

const runs = Number(process.argv[2]);
const held: number[] = [];
const open = conditions().map(({way, property}) => ({way, property}));
mw.chance(mw.decompose(mw.network(tagging(2e4), {ways: WAYS}), open), {
  runs,
  onProgress({fraction}) {
    if (fraction! < [10 / runs, 1, Infinity][held.length]) return;
    // The second collection waits for the first to free its buffers.
    collect();
    collect();
    const {heapUsed, arrayBuffers} = process.memoryUsage();
    held.push(heapUsed + arrayBuffers);
  }
});
console.log(JSON.stringify(held));
