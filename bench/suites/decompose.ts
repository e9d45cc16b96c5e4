import {pathToFileURL} from "node:url";
import * as mw from "multiway-cores";
import {agree, duration, race, report, target, trial} from "../harness.js";
import {igraphOf} from "../rivals/igraph.js";
import {millions} from "../tagging.js";
import {graph} from "../workloads.js";

// These two are not exported, so they are found from the working directory.
const {adjacency} = await import(pathToFileURL("dist/cores/adjacency.js").href);
const {peel} = await import(pathToFileURL("dist/cores/graph-cores.js").href);

for (const [size, runs] of [
  [1e6, 15],
  [1e7, 5]
]) {
  // igraph counts a loop twice.
  const all = graph(size);
  const [from, to] = [all.from, all.to].map((ends) => ends.filter((_, i) => all.from[i] !== all.to[i]));
  const igraph = igraphOf(from, to);
  const [theirs, ours] = await race(
    runs,
    igraph.coreness,
    trial(
      (net: mw.Network) => mw.decompose(net, [{way: "node", property: mw.degree()}]),
      () => mw.network({from, to}, {ways: ["from", "to"], modes: {node: ["from", "to"]}})
    )
  );
  igraph.close();
  const nodes = ours.result.nodes("node");
  agree(
    "core numbers",
    nodes.array("core"),
    Array.from(nodes.array("id"), (id: number) => theirs.result.cores[id])
  );
  report(`decompose, ${millions(size)} links, index included`, ours);
  report(`igraph ${theirs.result.version} coreness, graph already built`, theirs);
  target("of igraph's time", ours.ms / theirs.ms, {most: 0.8});

  const index = () => adjacency(from, to, 0, theirs.result.cores.length);
  const [indexing, peeling] = await race(
    runs,
    trial(index),
    trial((stars) => peel(stars, {}), index)
  );
  agree("the peeling's core numbers", [...peeling.result], theirs.result.cores);
  report("our index, and our peeling", `${duration(indexing.ms)}, ${duration(peeling.ms)}`);
}
