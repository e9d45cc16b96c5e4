import {expect, test} from "vitest";
import * as mw from "../../src/index.js";
import {SHADES, timelineModel} from "../../src/plot/timeline/model.js";

const of = (lines, options) =>
  mw.timeline(
    mw.network(
      lines.map((line) => line.split(" ")).map(([user, year]) => ({user, year: Number(year)})),
      {ways: ["user"]}
    ),
    1,
    {time: "year", step: 1, ...options}
  );

const fours = (bars) => Array.from({length: bars.length / 4}, (_, i) => [...bars.subarray(4 * i, 4 * i + 4)]);

test("members go by when they came, with a bar for each stay", async () => {
  const years = of(["late 2003", "<once> 2001", "back 2001", "back 2002", "back 2004"]);
  const {panels, columns} = structuredClone(timelineModel(years));
  expect(panels[0].labels).toEqual(["back", "<once>", "late"]);
  expect(fours(panels[0].bars)).toEqual(
    [
      [0, 0, 2],
      [0, 3, 4],
      [1, 0, 1],
      [2, 2, 3]
    ].map((bar) => [...bar, SHADES])
  );
  expect(columns[2].tip).toBe("2003\n1 of 1 links\nuser: 1\n1 joined, 1 left\n+ late\n− back");
  const svg = await mw.toSVG(mw.plotTimeline(years, {title: "Visitors"}));
  for (const text of ["Visitors", "user: 3 members", "&lt;once&gt;", ">2004<", ">joined<"]) expect(svg).toContain(text);
  expect(mw.plotTimeline(years, {ways: []}).textContent).not.toContain("late");
});

test("many members and periods share rows and columns, whose shades say how full they are", async () => {
  // Each member stays for 15 periods, and five come in each.
  const user = Int32Array.from({length: 15_000}, (_, i) => i);
  const days = mw.timeline(mw.network({user, day: user.map((i) => i / 5)}, {ways: ["user"]}), 1, {
    time: "day",
    window: 15
  });
  const {columns, panels} = timelineModel(days);
  expect([columns.length, columns[500].links, columns[500].joined, panels[0].rows]).toEqual([1000, 75, 5, 150]);
  // The 100 members of row 3 come in periods 60 to 79, and spend 600, 825 and 75 of 1,500 periods in these columns.
  expect(fours(panels[0].bars).filter(([row]) => row === 3)).toEqual([
    [3, 60, 75, 3],
    [3, 75, 90, 4],
    [3, 90, 105, 1]
  ]);
  const plot = mw.plotTimeline(days);
  expect(plot.querySelectorAll("*").length).toBeLessThan(400);
  expect(plot.textContent).toContain("means of 3 periods");
});

test("a timeline without a core, or without a period, is drawn too", async () => {
  for (const empty of [of(["a none"]), mw.timeline(of(["a 1"]).parent, 5, {time: "year"})])
    expect(await mw.toSVG(mw.plotTimeline(empty))).not.toContain("NaN");
  expect(() => mw.plotTimeline({})).toThrow("plotTimeline needs what timeline() returns");
  expect(() => mw.plotTimeline(of(["a 1"]), {ways: ["item"]})).toThrow('unknown way "item" in ways');
});
