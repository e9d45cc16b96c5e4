// `addLift` as the command, Python and the workbench spell it: "an,pl", "an,pl within year", or "all" for every way.
import {parseNames, QUOTED} from "../base/names.js";
import {quote} from "../base/text.js";
import type {Network} from "../network/network.js";
import {addLift} from "./add-lift.js";

/** The name of the column that it adds. */
export const LIFT = "lift";

const FORM = new RegExp(String.raw`^\s*((?:${QUOTED}|[^"])+?)(?:\s+within\s+(.+?))?\s*$`, "s");

export function parseLift(text: string): {ways?: string[]; strata?: string[]} {
  const [, ways, strata] = (typeof text === "string" && FORM.exec(text)) || [];
  if (!ways?.trim())
    throw new Error(`a lift is some ways and any strata, as in "a,b", "a,b within year" or "all"; not ${quote(text)}`);
  return {...(ways !== "all" && {ways: parseNames(ways)}), ...(strata && {strata: parseNames(strata)})};
}

export function withLift(net: Network, text?: string): Network {
  if (text === undefined) return net;
  if (net.columns.has(LIFT)) throw new Error(`the table has a column ${LIFT} already; rename it to add another`);
  return addLift(net, parseLift(text));
}
