import type {Network} from "../network/network.js";
import type {Step} from "../network/provenance.js";
import {type Condition, conditionText, isBuiltIn} from "../properties/condition.js";
import type {Values} from "./options.js";

/** How a result was made, as plain data. `perform` gives the result again from the network and `options`. */
export interface Call {
  /** How the network was read and reshaped. */
  readonly steps: readonly Step[];
  /** The name of the analysis. */
  readonly name: string;
  /** All its options, with their defaults. Conditions are text, except those that hold a function of the user's. */
  readonly options: Values;
}

export function callOf(net: Network, name: string, options: object): Call {
  const conditions = conditionsIn(options)?.map((own) => (isBuiltIn(own) ? conditionText(own) : own));
  return {steps: net.provenance.trace ?? [], name, options: {...options, ...(conditions && {conditions})}};
}

/** The conditions among the settled options of any analysis, if it has such. */
export function conditionsIn(options: object): readonly Condition[] | undefined {
  return (options as {conditions?: readonly Condition[]}).conditions;
}
