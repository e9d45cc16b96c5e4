import {describe, expect, test} from "vitest";
import {pack, unpack} from "../../src/base/pack.js";
import * as mw from "../../src/index.js";
import {fromPlain, toPlain} from "../../src/network/plain.js";
import {Engine} from "../../src/workbench/engine/engine.js";
import {scratch, text} from "../support/helpers.js";

const path = scratch();
const links = ["ann m1 a", "ann m2 a", "bob m1 b", "bob m2 a", "bob m3 b", "cy m3 a", "cy m4 a"]
  .map((line) => line.split(" "))
  .map(([user, film, tag], i) => ({user, film, tag, w: 1 + i}));
const film = [
  {id: "m1", Title: "Alien", german: "Das Wesen"},
  {id: "m2", Title: "Hamlet", german: "Der Prinz"},
  {id: "m3", Title: "Hamlet", german: "Der Däne"},
  {id: "m4"}
];
const films = (labels) => mw.network(links, {ways: ["user", "film", "tag"], nodes: {film}, labels});
const shown = (net, way = "film") => net.nodeSet(way).ids.map((_, node) => net.nodeSet(way).labelOf(node));

test("a label is the attribute label, name or title, with the ID where it is shared or missing", () => {
  expect(shown(films())).toEqual(["Alien", "Hamlet (m2)", "Hamlet (m3)", "m4"]);
  expect(shown(films({film: "id"}))).toEqual(["m1", "m2", "m3", "m4"]);
  const both = mw.network([{a: 1}], {ways: ["a"], nodes: {a: [{id: 1, title: "Dr", NAME: "No"}]}});
  expect(shown(both, "a")).toEqual(["No"]);
});

test("a column of the links can give the labels, and one that disagrees is told", async () => {
  const file = text("from,to,fromName,toName\n1,2,Ann,Bob\n2,3,,Cy\n1,3,Anne,Cy\n");
  const options = {ways: ["from", "to"], modes: {person: ["from", "to"]}};
  const net = await mw.load(file, {...options, labels: {from: "fromname", TO: "toName"}});
  expect(shown(net, "person")).toEqual(["Ann", "Bob", "Cy"]);
  expect(net.warnings).toEqual(['from "1" is labelled "Ann" and, in line 4, "Anne"; each node shows its first label']);
  await expect(mw.load(file, {...options, labels: {person: "toName"}})).rejects.toThrow("for each of from and to");
});

test.each([
  [{film: "name"}, 'unknown label "name" of film; the labels are id, Title, german, w'],
  [{movie: "Title"}, 'unknown way "movie" in labels'],
  ["Title", "labels must be an object"]
])("the labels %j are refused", (labels, message) => expect(() => films(labels)).toThrow(message));

const saved = async (net, name) => (await mw.save(net, path(name)), mw.load(path(name)));

test.each(
  Object.entries({
    "a core": (net) => mw.core(net, {film: 2}).network,
    filterLinks: (net) => mw.dropIsolated(mw.filterLinks(net, "w < 3")),
    flatten: (net) => mw.flatten(net, ["film"]),
    bin: (net) => mw.bin(net, "w", {step: 2}),
    transform: (net) => mw.transform(net, (table) => table.derive({film: (d) => (d.w > 5 ? "m9" : d.film)})),
    "a missing end": (net) => mw.transform(net, (table) => table.derive({film: (d) => (d.w > 5 ? null : d.film)})),
    packing: (net) => fromPlain(unpack(pack(toPlain(net, () => false)))),
    "saving as JSON": (net) => saved(net, "films.json"),
    "saving as Arrow": (net) => saved(net, "films.arrow")
  })
)("the choice of labels survives %s", async (_, change) => {
  expect(shown(await change(films({film: "german"}))).slice(0, 2)).toEqual(["Das Wesen", "Der Prinz"]);
  expect(shown(await change(films({film: "id"}))).slice(0, 2)).toEqual(["m1", "m2"]);
});

test("joined ways join their labels, and a way named title is none", () => {
  const joined = mw.joinWays(films(), ["film", "tag"], {name: "both"});
  expect(shown(fromPlain(toPlain(mw.core(joined, {both: 2}).network)), "both")).toEqual(["Hamlet (m2)-a"]);
  const plain = mw.network([{title: "Alien", year: 1979}], {ways: ["title", "year"]});
  expect(shown(mw.joinWays(plain, ["title", "year"]), "title-year")).toEqual(["Alien-1979"]);
});

describe("people see labels", () => {
  const net = films();
  const core = mw.core(net, 1);
  test.each(
    Object.entries({
      "a network's summary": () => String(net),
      "a block's summary": () => String(mw.densest(net, {weight: null})[0]),
      "a clustering's summary": () => String(mw.cluster(net, "film")),
      "a shown network": () => mw.show(net).textContent,
      "a shown core": () => mw.show(core).textContent,
      "a shown block": () => mw.show(mw.densest(net, {weight: null})[0]).textContent,
      "a matrix": () => mw.plotMatrix(net).textContent,
      "a graph": () => mw.plotGraph(net, {ways: ["user", "film"]}).textContent,
      "a dendrogram": () => mw.plotDendrogram(mw.cluster(net, "film")).textContent,
      "a 3D model": () => mw.toX3D(net),
      "the explorer": () => mw.explorer(net, 1).textContent
    })
  )("in %s", (_, textOf) => expect(textOf()).toMatch(/Hamlet \(m2\)[^]*Hamlet \(m3\)|Hamlet \(m3\)[^]*Hamlet \(m2\)/));

  test("in the workbench's list, which finds a node by its ID too", async () => {
    const engine = new Engine({name: "films", packed: pack(toPlain(net))});
    const query = {shape: null, conditions: ["film: degree >= 1"], weight: null, blocks: []};
    for (const search of ["alien", "m1"]) {
      const {rows} = await engine.nodes(query, {search, way: null, hasLeavers: true, sort: "name", from: 0, count: 9});
      expect(rows.map(({name}) => name)).toEqual(["Alien"]);
    }
  });

  test("but programs get IDs", () => {
    expect(core.ids("film")).toEqual(["m1", "m2", "m3", "m4"]);
    expect(core.rows().array("film")).toEqual(links.map(({film}) => film));
  });
});
