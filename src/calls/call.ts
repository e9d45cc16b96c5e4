import {type Condition, conditionText, isBuiltIn} from "../properties/condition.js";
import type {Values} from "./options.js";

/** How a result was made, as plain data. `perform` gives the result again from the network and `options`. */
export interface Call {
  /** The name of the analysis. */
  readonly name: string;
  /** All its options, with their defaults. Conditions are text, except those that hold a function of the user's. */
  readonly options: Values;
}

export function callOf(name: string, options: object): Call {
  const conditions = conditionsIn(options)?.map((own) => (isBuiltIn(own) ? conditionText(own) : own));
  return {name, options: {...options, ...(conditions && {conditions})}};
}

/** The conditions among the settled options of any analysis, if it has such. */
export function conditionsIn(options: object): readonly Condition[] | undefined {
  return (options as {conditions?: readonly Condition[]}).conditions;
}
