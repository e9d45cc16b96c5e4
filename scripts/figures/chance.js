// The paper does not ask whether its cores are more than chance. These tests do, and what they show is not checked.
import * as mw from "multiway-cores";
import {airportCore, airports, KEEP, OLYMPIC_OPEN, olympicCore, olympics} from "./studies.js";

/** The file has each route in both directions. As a mode, its airports keep that in a shuffle. */
const routes = mw.network(airports.links, {ways: airports.ways, modes: {airport: ["airA", "airB"]}});

const byCompanies = mw.decompose(routes, ["airA: diversity(line)", "airB: diversity(line)"]);

/** Each has a `plot`, and as its `summary` the test in words. */
export function chanceFigures() {
  return [
    ["A1", "The airports' 13-core against chance.", airportCore(13, routes)],
    ["A2", "The highest level that the airports reach, against chance.", byCompanies],
    ["A3", "The same, where each company keeps its number of routes at each airport.", byCompanies, {strata: "line"}],
    ["B1", "The Olympic core against chance, at the thresholds 500, 300 and 350.", olympicCore(500, 300, 350)],
    ["B2", "The tightest thresholds that keep as many medals.", mw.tightest(olympics, OLYMPIC_OPEN, {keep: KEEP})]
  ].map(([name, caption, result, options]) => {
    const test = mw.chance(result, options);
    return {name, caption, plot: mw.plotChance(test), summary: String(test)};
  });
}
