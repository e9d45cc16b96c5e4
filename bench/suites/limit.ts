// How near the machine's limit the main work is: each beside plain C on one thread.
import * as mw from "multiway-cores";
import {agree, duration, report, target, time} from "../harness.js";
import {yardstick} from "../rivals/limit.js";
import {conditions, millions, WAYS} from "../tagging.js";
import {tagging} from "../workloads.js";

const open = WAYS.map((way) => `${way}: weightedDegree(w)`);

for (const [size, runs, searches] of [
  [1e6, 7, 3],
  [1e7, 3, 1]
]) {
  const columns = tagging(size);
  const build = () => mw.network(columns, {ways: WAYS});
  const inC = yardstick(size);
  report(`C, ${millions(size)} links: a core, a decomposition`, `${duration(inC.core)}, ${duration(inC.decompose)}`);

  const core = await time(runs, (net: mw.Network) => mw.core(net, conditions()).linkCount, build);
  agree("links left", core.result, inC.links);
  report("core", core);
  target("in C's cores", core.ms / inC.core, {most: 2});

  const levels = await time(runs, (net: mw.Network) => mw.decompose(net, open), build);
  agree("the main level", levels.result.levels.array("level").at(-1), inC.level);
  report("decompose", levels);
  target("in C's decompositions", levels.ms / inC.decompose, {most: 2.5});

  const found = await time(searches, (net: mw.Network) => mw.tightest(net, open).order, build);
  report("tightest", `${duration(found.ms)}, order ${found.result.join(", ")}`);
  target("in C's decompositions", found.ms / inC.decompose, {most: 12});
}
