import * as mw from "multiway-cores";
import {agree, race, report, target, time, trial} from "../harness.js";
import {incidentsF1} from "../incidents.js";
import {inPython} from "../rivals/python.js";
import {millions, WAYS} from "../tagging.js";
import {random, tagging} from "../workloads.js";

const DATA = process.env.MULTIWAY_DATA ?? "../shared/data";
const SIZE = Number(process.env.MULTIWAY_BENCH_LINKS ?? 1e6);

target("F1 of the first hotspot of each incident", await incidentsF1(mw, `${DATA}/incidents`), {least: 0.63}, "");

const file = `${DATA}/nyc-flights.csv.gz`;
const flights = await mw.load(file, {ways: ["month", "day", "hour", "carrier", "origin", "dest"]});
const sklearn = inPython<string>("sklearn", "tree.py", file);
const [ours, tree] = await race(
  3,
  trial(() => mw.hotspots(flights, "dep_delay > 60")),
  sklearn.trial()
);
sklearn.close();
agree("the column of the first rule", ours.result[0].rule[0].split(" ")[0], tree.result);
report("five hotspots of late flights", ours);
report("scikit-learn's tree of depth 3, with its encoding", tree);
target("hotspots, in the tree's time", ours.ms / tree.ms, {most: 1});

/** The main workload, with an outcome that is three times as common under five of the tags. */
function withOutcome(size: number): mw.Network {
  const [links, next] = [tagging(size), random(2)];
  const tags = new Set(links.tag.subarray(0, 5));
  return mw.network(
    {...links, failed: links.tag.map((tag) => Number(next() < (tags.has(tag) ? 0.15 : 0.05)))},
    {ways: WAYS}
  );
}

const net = withOutcome(SIZE);
const [small, blocks] = await race(
  1,
  trial(() => mw.hotspots(net, "failed")),
  trial(() => mw.surprising(net))
);
report(`hotspots, ${millions(SIZE)} links`, small);
report("surprising", blocks);
target("hotspots, in the time of surprising", small.ms / blocks.ms, {most: 1});
const large = await time(
  1,
  (own: mw.Network) => mw.hotspots(own, "failed"),
  () => withOutcome(10 * SIZE)
);
report(`hotspots, ${millions(10 * SIZE)} links`, large);
target("time at ten times the links", large.ms / small.ms, {most: 15});

/** Ways of ten values each, of which the first two decide the outcome. */
function wide(count: number): mw.Network {
  const next = random(3);
  const columns = Array.from({length: count}, () => new Int32Array(2e5).map(() => 10 * next()));
  const failed = columns[0].map((own, link) =>
    Number(next() < (own === 0 ? 0.2 : columns[1][link] === 0 ? 0.1 : 0.05))
  );
  const ways = Object.fromEntries(columns.map((own, i) => [`way${i}`, own]));
  return mw.network({...ways, failed}, {ways: Object.keys(ways)});
}

const [six, eighteen] = await race(
  3,
  ...[6, 18].map(wide).map((own) => trial(() => mw.hotspots(own, "failed", {ordered: []})))
);
agree("the first rules", ...([six, eighteen].map(({result}) => result[0].rule) as [unknown, unknown]));
report("hotspots, 200,000 links on 6 ways", six);
report("on 18 ways", eighteen);
target("time at three times the ways", eighteen.ms / six.ms, {most: 6});
