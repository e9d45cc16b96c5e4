import * as mw from "multiway-cores";
import {knownGroups, meanF, partitionOf} from "../groups.js";
import {duration, race, report, target, trial} from "../harness.js";
import {inPython} from "../rivals/python.js";

const DATA = process.env.MULTIWAY_DATA ?? "../shared/data";
const rivals = inPython<[unknown, unknown][]>("leidenalg", "groups.py");
const row = (cells: readonly string[]): string => cells.map((cell) => cell.padEnd(16)).join("");

report("networks whose groups are known: the mean F-measure, and time", row(["surprising", "Leiden", "factorisation"]));
const networks = await knownGroups(mw, `${DATA}/groups`);
const sums = [0, 1, 2].map(() => ({f: 0, ms: 0}));
for (const known of networks) {
  const given = [known.file, known.way === "node", new Set(known.groups.values()).size];
  const timings = await race(
    3,
    trial(() => partitionOf(mw, known)),
    ...["leiden", "factorisation"].map((method) => rivals.trial(JSON.stringify([method, ...given])))
  );
  const figures = timings.map(({ms, result}) => ({ms, f: meanF(known, result)}));
  figures.forEach(({f, ms}, i) => (sums[i] = {f: sums[i].f + f / networks.length, ms: sums[i].ms + ms}));
  report(known.name, row(figures.map(({f, ms}) => `${f.toFixed(2)} ${duration(ms)}`)));
}
rivals.close();
report("all", row(sums.map(({f, ms}) => `${f.toFixed(2)} ${duration(ms)}`)));
target("the mean F-measure", sums[0].f, {least: 0.8}, "");
target("time, in the factorisation's", sums[0].ms / sums[2].ms, {most: 2});

const loaded = await mw.load(`${DATA}/movielens-ratings.csv`, {ways: ["userId", "movieId"]});
const ratings = mw.bin(loaded, "timestamp", {interval: "year", name: "year"});
const ways = ["userId", "movieId"];
const [ten, one, within] = await race(
  3,
  ...[{}, {count: 1}, {strata: "year"}].map((own) => trial(() => mw.surprising(ratings, {ways, ...own})))
);
report("MovieLens", ten);
report("its first block alone", one);
report("within each year", within);
target("the first block, in the time of all", one.ms / ten.ms, {most: 0.75});
target("with strata, in the time without", within.ms / ten.ms, {most: 2});
