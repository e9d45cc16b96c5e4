// Other sizes can follow the script's name, as in `node --expose-gc timeline.js 1e5`.
import * as mw from "multiway-cores";
import {agree, duration, race, report, target, trial} from "../harness.js";
import {columnFiles, inPython} from "../rivals/python.js";
import {conditions, millions, MINS, WAYS} from "../tagging.js";
import {random, tagging} from "../workloads.js";

const MONDAY = Date.UTC(2020, 0, 6) / 1000;
const DAY = 86_400;

// A shorter window has lower thresholds, so that its core is far from empty too. pandas takes only every few windows.
const CASES = [
  {name: "100 separate periods", days: 7, count: 100, window: 1, mins: {user: 4, item: 6, tag: 12}, most: 4, every: 1},
  {name: "100 windows of 10", days: 7, count: 100, window: 10, mins: {user: 8, item: 12, tag: 50}, most: 20, every: 5},
  {name: "1,000 cumulative windows", days: 1, count: 1000, window: Infinity, mins: MINS, most: 8, every: 100}
];

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1e6, 1e7];
for (const size of sizes) {
  const links = tagging(size);
  const isFirst = size === sizes[0];
  for (const {name, days, count, window, mins, most, every} of CASES) {
    // Unix seconds, in no order.
    const next = random(2);
    const time = new Int32Array(size).map((_, link) => MONDAY + (link && Math.floor(next() * count * days * DAY)));
    const net = mw.network({...links, time}, {ways: WAYS});
    const options = {time: "time", interval: days === 7 ? "week" : "day", window} as const;
    const [whole, ours] = await race(
      isFirst ? 7 : 1,
      trial(() => mw.core(net, conditions()).linkCount),
      trial(() => mw.timeline(net, conditions(undefined, mins), options).periods.array("links") as number[])
    );
    agree("periods", ours.result.length, count);
    report(`${name}, ${millions(size)} links`, `${duration(ours.ms)}, ${(ours.ms / whole.ms).toPrecision(3)} cores`);
    if (!isFirst) continue;
    target("times one core of the whole table", ours.ms / whole.ms, {most});

    const periods = Array.from({length: count / every}, (_, i) => i * every + (every >> 1));
    const pandas = inPython<number[]>("pandas", "windows.py", ...columnFiles({...links, time}));
    const theirs = await pandas.trial(
      JSON.stringify({seconds: days * DAY, window: Math.min(window, count), mins, periods})
    )();
    pandas.close();
    agree(
      "the cores' links",
      theirs.result,
      periods.map((period) => ours.result[period])
    );
    report(
      `the pandas loop${every > 1 ? `, estimated from ${periods.length} of the windows` : ""}`,
      `${duration(every * theirs.ms)}, ${Math.round((every * theirs.ms) / ours.ms)}×`
    );
  }
}
