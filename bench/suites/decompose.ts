import * as mw from "multiway-cores";
import {agree, race, report, target, trial} from "../harness.js";
import {igraphOf} from "../rivals/igraph.js";
import {millions} from "../tagging.js";
import {graph} from "../workloads.js";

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
}
