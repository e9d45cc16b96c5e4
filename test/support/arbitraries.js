import fc from "fast-check";
import * as mw from "../../src/index.js";
import {reduced} from "./needs.js";

const WEIGHTS = [
  [0, 1, 2, 3, 9],
  [0.1, 0.2, 0.3, 0.7, 1.25, null],
  [0.1, 0.7, 1 / 3, Math.PI, 1e-20, 1e20, 2 ** 53, 0, null]
];

const SHAPES = [
  {modes: {}, sets: ["a", "b", "c"]},
  {modes: {m: ["a", "b"]}, sets: ["m", "c"]},
  {modes: {m: ["a", "b", "c"]}, sets: ["m"]}
];

function models({modes, sets}, weights, size) {
  const weight = fc.constantFrom(...weights);
  const end = fc.nat(size - 1);
  const nodes = fc.array(weight, {minLength: size + 1, maxLength: size + 1}).map((xs) => xs.map((x, id) => ({id, x})));
  return fc.record({
    ways: fc.constant(["a", "b", "c"]),
    modes: fc.constant(modes),
    nodes: fc.record(Object.fromEntries(sets.map((name) => [name, nodes]))),
    links: fc.array(fc.record({a: end, b: end, c: end, w: weight}), {
      minLength: size - 1,
      maxLength: 5 * size,
      size: "max"
    })
  });
}

function specs({modes}, min) {
  const names = ["a", "b", "c", ...Object.keys(modes)];
  const name = fc.constantFrom(...names);
  const property = fc.oneof(
    fc.constant({property: "degree"}),
    fc.constant({property: "weightedDegree", weight: "w"}),
    fc.constant({property: "maxWeight", weight: "w"}),
    fc.record({property: fc.constant("diversity"), of: name, each: fc.constantFrom(1, 1, 2, 3)}),
    fc.record({
      property: fc.constant("contribution"),
      of: name,
      attribute: fc.constant("x"),
      aggregate: fc.constantFrom("sum", "max")
    })
  );
  const within = fc.oneof({arbitrary: fc.constant(undefined), weight: 3}, {arbitrary: fc.subarray(names), weight: 1});
  const tests = ["w >= 0.7", "w < 3", "w != 0.1, 2", "c = 0, 1, 3", "b > 0", ["a <= 5", "w > 0"]];
  const only = fc.oneof(
    {arbitrary: fc.constant(undefined), weight: 3},
    {arbitrary: fc.constantFrom(...tests), weight: 1}
  );
  const share = fc.constantFrom(false, false, false, false, true);
  return fc
    .tuple(name, property, min, within, only, share)
    .map(([way, rest, min, within, only, share]) => ({
      way,
      ...rest,
      min: share && min > 1 ? 0.75 : min,
      within,
      only,
      share
    }));
}

/** Small networks with loops, parallel links and a node without links; some `open` conditions, and some fixed ones. */
export function problems({open = [0, 0], fixed = [1, 3], weights = WEIGHTS, sizes = [2, 4, 7, 12, 36]} = {}) {
  const some = (spec, [minLength, maxLength]) => fc.array(spec, {minLength, maxLength});
  return fc
    .tuple(fc.constantFrom(...SHAPES), fc.constantFrom(...weights), fc.constantFrom(...sizes))
    .chain(([shape, values, size]) =>
      fc.record({
        model: models(shape, values, size),
        specs: fc
          .tuple(
            some(specs(shape, fc.constant(undefined)), open),
            some(specs(shape, fc.constantFrom(0, 0.3, 0.8, 1, 1, 2, 2, 3, 4, 9)), fixed)
          )
          .chain((groups) => fc.shuffledSubarray(groups.flat(), {minLength: groups.flat().length}))
      })
    );
}

export const networkOf = ({links, ...options}) => mw.network(links, options);

export const check = (arbitrary, test, numRuns = 400) =>
  fc.assert(
    fc.property(arbitrary, (value) => void test(value)),
    {seed: 77, numRuns: reduced(numRuns)}
  );

/** All that a core says about itself, as plain data. */
export const plain = (core) => ({
  ids: core.selection,
  links: core.network.links.objects(),
  values: core.conditions.map((_, i) => core.values(i).array("value"))
});
