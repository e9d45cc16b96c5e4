import * as mw from "multiway-cores";
import {airportCore, airports, KEEP, marmello, OLYMPIC_OPEN, OLYMPIC_WAYS, olympicCore, olympics} from "./studies.js";

const ABSENT =
  "Air Baltic, Air Lingus, Finnair, Flybe, Germanwings, Pegasus A, SunExpress, TAP Portugal, Turkish A, Wideroe";

const percent = (share, digits = 1) => `${(100 * share).toFixed(digits)}%`;
const sizes = (core) => OLYMPIC_WAYS.map((way) => core.ids(way).length);
const medals = (net) => net.links.objects().reduce((sum, {w}) => sum + w, 0);

function extremes(core, condition) {
  const rows = core.values(condition).orderby("value").objects();
  return [rows.at(-1), rows[0]].map(({id, value}) => `${id} ${value}`);
}

function marmelloNumbers() {
  const selection = {an: ["MonDom", "NecLas", "OliSp", "PhiFre"], R: ["mutualistic"]};
  const links = Array.from({length: 10}, (_, i) => 51 + i);
  return [
    ["Marmello77: the star of PhiFre", "3, 6, 27, 71", marmello.star("an", "PhiFre").array("link")],
    ["the star of PsidSp in the selection", "68, 69", marmello.star("pl", "PsidSp", selection).array("link")],
    ["its animals", "MonDom, NecLas", marmello.neighbors("pl", "PsidSp", "an", selection).sort()],
    ["the animals of links 51 to 60", "CerSub, DidAlb, DidAur, NecLas", marmello.touched(links).an.sort()]
  ];
}

function airportNumbers() {
  const [first, last] = [airportCore(10), airportCore(13)];
  const absent = airports.nodes("line").antijoin(last.network.nodes("line"), "id");
  return [
    ["AirEu2013: airports at 10", "49", first.ids("airA").length],
    ["airports at 13", "28", last.ids("airA").length],
    ["companies at 13", "27", last.ids("line").length],
    ["companies absent at 13", ABSENT, absent.orderby("id").array("id")],
    ["airports at 14", "0", airportCore(14).ids("airA").length]
  ];
}

function olympicNumbers() {
  const [first, last] = [olympicCore(100, 100, 100), olympicCore(500, 300, 350)];
  const found = mw.tightest(olympics, OLYMPIC_OPEN, {keep: KEEP});
  const flat = mw.flatten(last, OLYMPIC_WAYS);
  return [
    ["Olympics16S: sizes at 100, 100, 100", "29, 43, 33", sizes(first)],
    ["its order", "143, 106, 114", first.order],
    ["sizes at 500, 300, 350", "25, 29, 21", sizes(last)],
    ["its order", "577, 308, 390", last.order],
    ["its medals", "25566 of 34088", `${medals(last.network)} of ${medals(olympics)}`],
    ["its share of the medals", "75%", percent(last.shares().weight, 0)],
    ["tightest, keeping the paper's own 75%", "577, 308, 390", found.order],
    ["its share of the space", "6.9%", percent(last.shares().space)],
    ["its links on three ways, of all on five", "34.6%", percent(flat.linkCount / olympics.linkCount)],
    ["its first and last Games", "1988 Summer 1405, 1932 Summer 577", extremes(last, 0)],
    ["its first and last country", "USA 4153, TCH 308", extremes(last, 1)],
    ["its first and last sport", "Athletics 2911, Diving 390", extremes(last, 2)]
  ];
}

/** Each of the paper's results, beside ours. */
export function numbers() {
  return [...marmelloNumbers(), ...airportNumbers(), ...olympicNumbers()].map(([result, paper, value]) => {
    const ours = typeof value === "object" ? Array.from(value).join(", ") : String(value);
    return {result, paper, ours, matches: paper === ours};
  });
}

/** What the search for the Olympic core shows, and what it does not. */
export function remark() {
  const {order} = mw.tightest(olympics, OLYMPIC_OPEN, {keep: KEEP});
  const corners = mw.stairs(olympics, OLYMPIC_OPEN, {keep: KEEP}).corners.numRows();
  return [
    `Of the ${corners} corners that keep ${percent(KEEP, 0)} of the medals, the tightest is (${order.join(", ")}).`,
    `The ${percent(KEEP, 0)} is the paper's own figure for its core: the search is given that share, and finds the thresholds.`
  ].join("\n");
}
