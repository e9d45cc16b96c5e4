import {modeLiteral, type Wording} from "../network/wording.js";

export const IN_PYTHON: Wording = {
  ways: "ways=",
  noMode: "modes={}",
  mode: (name, ways) => `modes=${modeLiteral(name, ways)}`,
  weight: (name) => `weight=${JSON.stringify(name)}`,
  split(way, separator) {
    const [name, mark] = [way, separator].map((text) => JSON.stringify(text));
    return `in pandas use frame.assign(**{${name}: frame[${name}].str.split(${mark})}).explode(${name})`;
  },
  filter: (test) => `filter=${JSON.stringify(test)}`
};

const ADVICE = [
  ["use distinct(net), or --distinct", "use distinct=True"],
  ["weight: null, or --unweighted", "weight=None"],
  ["unit: 1, or --unit 1", "unit=1"],
  ["seconds (--seconds 5)", "seconds=5"],
  ["a mode (--mode)", "a mode (modes=)"],
  ["keep (--keep 50%)", "keep=0.5"],
  ["tightest (--keep)", "tightest (or keep=)"]
];

/** A message whose advice is spelt as Python's keywords. */
export function inPython(message: string): string {
  return ADVICE.reduce((text, [own, python]) => text.replaceAll(own, python), message);
}
