// Ten blocks planted in the main workload, for the time, the peak memory, and how well they come back.
import * as mw from "multiway-cores";
import {peakBytes} from "../harness.js";
import {bestMatch, tenBlocks} from "../planted.js";
import {WAYS} from "../tagging.js";

const {links, blocks} = tenBlocks(Number(process.argv[2]));
const net = mw.network(links, {ways: WAYS});
const start = performance.now();
const found = mw.surprising(net);
const ms = performance.now() - start;
const worst = Math.min(
  ...blocks.map((planted) =>
    bestMatch(
      planted,
      found.map(({selection}) => selection)
    )
  )
);
console.log(JSON.stringify({ms, worst, peak: peakBytes()}));
