import {op} from "arquero";
import fc from "fast-check";
import {expect, test} from "vitest";
import {coreOf} from "../../src/cores/core.js";
import {problemOf} from "../../src/peeling/problem.js";
import * as mw from "../../src/index.js";
import {check, networkOf, plain, problems} from "../support/arbitraries.js";
import {conditionOf} from "../support/helpers.js";
import {everything, failures, naiveCore, setOf, valueOf} from "../support/naive.js";
import {reduced} from "../support/needs.js";

const coreFor = (model, specs) => mw.core(networkOf(model), specs.map(conditionOf));

test("a core, its values and its removals are those of the naive definition, under each strategy of the loop", () => {
  let partial = 0;
  check(
    problems(),
    ({model, specs}) => {
      const {removals, ...expected} = naiveCore(model, specs);
      for (const strategy of ["auto", "scan", "index"]) {
        const core = coreOf({...problemOf(networkOf(model), specs.map(conditionOf)), strategy});
        expect(plain(core)).toEqual(expected);
        expect(core.order).toEqual(expected.values.map((values) => Math.min(...values)));
        expect(core.removals.objects()).toEqual(removals);
      }
      if (expected.links.length > 0 && removals.at(-1)?.round > 1) partial++;
    },
    1500
  );
  expect(partial, "cases that cascade and still leave links").toBeGreaterThan(reduced(100));
});

test("every selection that meets the conditions lies within the core", () => {
  let met = 0;
  check(fc.tuple(problems({fixed: [1, 2]}), fc.infiniteStream(fc.nat(7))), ([{model, specs}, dice]) => {
    const core = coreFor(model, specs);
    const selection = everything(model);
    const peeled = [...new Set(specs.map(({way}) => setOf(model, way)))];
    for (const name of peeled)
      for (const id of selection[name]) if (dice.next().value === 0) selection[name].delete(id);
    for (let failed; (failed = failures(model, specs, selection)[0]);)
      selection[setOf(model, failed.way)].delete(failed.id);
    for (const name of peeled) expect(core.ids(name)).toEqual(expect.arrayContaining([...selection[name]]));
    met += Number(peeled.some((name) => selection[name].size > 0));
  });
  expect(met).toBeGreaterThan(reduced(100));
});

test("a higher threshold gives a core within the first", () => {
  check(problems(), ({model, specs}) => {
    const outer = coreFor(model, specs);
    const inner = coreFor(model, specs.with(0, {...specs[0], min: specs[0].min + 1}));
    for (const way of model.ways) expect(outer.ids(way)).toEqual(expect.arrayContaining(inner.ids(way)));
  });
});

test("the order of links and of conditions does not matter", () => {
  const shuffled = problems().chain((problem) =>
    fc.tuple(fc.constant(problem), fc.shuffledSubarray(problem.model.links, {minLength: problem.model.links.length}))
  );
  check(shuffled, ([{model, specs}, links]) => {
    const [first, second] = [plain(coreFor(model, specs)), plain(coreFor({...model, links}, specs.toReversed()))];
    expect(second.ids).toEqual(first.ids);
    expect(second.values).toEqual(first.values.toReversed());
  });
});

test("the core at a core's own order is that core", () => {
  check(problems(), ({model, specs}) => {
    const core = coreFor(model, specs);
    expect(
      plain(
        coreFor(
          model,
          specs.map((spec, i) => ({...spec, min: core.order[i]}))
        )
      )
    ).toEqual(plain(core));
  });
});

test("values under a selection are those of the definition", () => {
  check(
    fc.tuple(problems({fixed: [1, 1]}), fc.nat(2)),
    ([
      {
        model,
        specs: [spec]
      },
      left
    ]) => {
      const selection = everything(model);
      for (const ids of Object.values(selection)) ids.delete(left);
      const table = mw.values(networkOf(model), conditionOf(spec), selection);
      expect(table.array("value")).toEqual(
        [...selection[setOf(model, spec.way)]].map((id) => valueOf(model, spec, id, selection))
      );
    }
  );
});

const sum = (values) => values.reduce((total, value) => total + value, 0);

test.each([
  ["degree()", mw.degree(), mw.aggregate(op.count())],
  ["weightedDegree(w)", mw.weightedDegree("w"), mw.aggregate((d) => op.sum(d.w))],
  ["maxWeight(w)", mw.maxWeight("w"), mw.aggregate(op.max("w"))],
  ["diversity(c)", mw.diversity("c"), mw.aggregate(op.distinct("c"))],
  ["weightedDegree(w), of the star", mw.weightedDegree("w"), mw.custom((star) => sum(star.map((link) => link.w)))],
  ["contribution(c, x)", mw.contribution("c", "x"), mw.contribution("c", "x", {aggregate: sum})]
])("%s equals its twin in the user's own code", (_, builtIn, twin) => {
  check(
    problems({weights: [[0, 1, 2, 3, 9, null]]}),
    ({model, specs}) => {
      const [first, second] = [builtIn, twin].map((property) =>
        mw.core(
          networkOf(model),
          specs.map(({way, min, within}) => ({way, min, within, property}))
        )
      );
      expect(plain(second)).toEqual(plain(first));
    },
    150
  );
});
