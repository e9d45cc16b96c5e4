import {expect, test} from "vitest";
import * as mw from "../../src/index.js";

const clique = (name, size) =>
  Array.from({length: size * size}, (_, i) => ({user: `${name}${i % size}`, item: name + Math.floor(i / size)}));
const net = mw.network([...clique("b", 3), ...clique("a", 4), {user: "c", item: "d"}], {ways: ["user", "item"]});

/** Late on one carrier, and in the evening. */
const flights = Array.from({length: 4800}, (_, i) => {
  const [carrier, hour] = ["ABCDEF"[i % 6], Math.floor(i / 6) % 8];
  return {id: i, carrier, hour, late: Number(i / 48 < 5 * (carrier === "A" ? 4 : 1) * (hour >= 6 ? 4 : 1))};
});
const late = mw.hotspots(mw.network(flights, {ways: ["carrier", "hour"]}), "late");

test("a list has a row for each block, and the links of all", () => {
  const blocks = mw.densest(net, {count: 2});
  expect(blocks.table.columnNames()).toEqual(["block", "links", "weight", "expected", "lift", "score", "members"]);
  expect(blocks.table.objects()[1]).toMatchObject({block: 2, links: 9, weight: 9, lift: blocks[1].lift});
  expect(blocks.table.get("members", 1)).toContain("b0, b1, b2");
  expect([...blocks.rows().array("block")]).toEqual([...Array(9).fill(2), ...Array(16).fill(1)]);
});

test("a slice is such a list, whose blocks keep their numbers", () => {
  const blocks = mw.densest(net, {count: 2});
  const part = blocks.slice(1);
  expect(part).toEqual([blocks[1]]);
  expect(part.table.array("block")).toEqual([2]);
  expect(part.rows().numRows()).toBe(9);
  expect(new Set(part.nodes("user").array("block"))).toEqual(new Set([2, null]));
  expect([part.slice(1).table.numRows(), part.slice(1).rows().numRows()]).toEqual([0, 0]);
  expect(late.slice(0, 1).rate).toBe(late.rate);
});

test("a link comes once for each of its hotspots", () => {
  expect(late.table.array("rule").toSorted()).toEqual(["carrier = A", "hour >= 6"]);
  const rows = late.rows().objects();
  for (const [i, spot] of late.entries())
    expect(rows.filter(({block}) => block === i + 1).map(({id}) => id)).toEqual([...spot.rows().array("id")]);
  expect(rows.length - new Set(rows.map(({id}) => id)).size).toBe(200);
  expect(late.slice(9).table.columnNames().at(-1)).toBe("rule");
});
