import * as mw from "multiway-cores";

export const marmello = await mw.dataset("marmello77");
export const airports = await mw.dataset("AirEu2013");
export const olympics = await mw.dataset("Olympics16S");

export const OLYMPIC_WAYS = ["Games", "NOC", "Sport"];

export const OLYMPIC_OPEN = OLYMPIC_WAYS.map((way) => `${way}: weightedDegree(w)`);

/** The share of the medals that the paper reports for its core. */
export const KEEP = 0.75;

/** The airports that this many companies serve. */
export function airportCore(min, net = airports) {
  return mw.core(
    net,
    ["airA", "airB"].map((way) => `${way}: diversity(line) >= ${min}`)
  );
}

/** The Games, countries and sports with these numbers of medals. */
export function olympicCore(...mins) {
  return mw.core(
    olympics,
    OLYMPIC_WAYS.map((way, i) => `${way}: weightedDegree(w) >= ${mins[i]}`)
  );
}
