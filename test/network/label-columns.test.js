import {expect, test} from "vitest";
import * as mw from "../../src/index.js";
import {scratch} from "../support/helpers.js";

const path = scratch();
const rows = Array.from({length: 30}, (_, i) => {
  const [from, to] = [i % 10, 10 + (i % 7)];
  return {from, to, fromName: `node ${from}`, toName: `node ${to}`, note: `row ${i}`};
});
const labels = {from: "fromName", to: "toName"};

function expectLabelled(net) {
  for (const {from, to, fromName, toName} of net.links)
    expect([fromName, toName]).toEqual([`node ${from}`, `node ${to}`]);
}

test.each([undefined, {node: ["from", "to"]}])("with the modes %j, labels move with their ends", (modes) => {
  const net = mw.network(rows, {ways: ["from", "to"], modes, labels});
  const shuffled = mw.shuffle(net);
  expect([...shuffled.links.array("from")]).not.toEqual(rows.map(({from}) => from));
  expect([...shuffled.links.array("note")]).toEqual(rows.map(({note}) => note));
  expectLabelled(shuffled);
  expectLabelled(mw.addReverse(net, ["from", "to"]));
});

test("they do so in a network that was saved and loaded", async () => {
  await mw.save(mw.network(rows, {ways: ["from", "to"], labels}), path("net.json"));
  expectLabelled(mw.shuffle(await mw.load(path("net.json"))));
});

test("a column that disagrees with itself gives each node its first label", () => {
  const shuffled = mw.shuffle(mw.network(rows, {ways: ["from", "to"], labels: {from: "note"}}));
  for (const {from, note} of shuffled.links) expect(note).toBe(`row ${from}`);
});
