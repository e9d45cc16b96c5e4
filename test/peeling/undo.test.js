import fc from "fast-check";
import {expect, test} from "vitest";
import {justAbove} from "../../src/base/decimals.js";
import {Core} from "../../src/cores/core.js";
import * as mw from "../../src/index.js";
import {Peeling} from "../../src/peeling/peeling.js";
import {problemOf} from "../../src/peeling/problem.js";
import {check, networkOf, plain, problems} from "../support/arbitraries.js";
import {conditionOf} from "../support/helpers.js";
import {reduced} from "../support/needs.js";

const heaviestTwo = mw.custom((star) =>
  star
    .map(({w}) => w ?? 0)
    .sort((a, b) => b - a)
    .slice(0, 2)
    .reduce((a, b) => a + b)
);

test("after any raising and going back, a peeling is the core at its thresholds", () => {
  let undone = 0;
  const moves = fc.array(fc.nat(5), {minLength: 20, maxLength: 20});
  check(
    fc.tuple(problems({open: [2, 3], fixed: [0, 1]}), moves, fc.constantFrom("auto", "index"), fc.boolean()),
    ([{model, specs}, moves, strategy, isOwn]) => {
      const net = networkOf(model);
      const conditions = specs
        .map(conditionOf)
        .map((condition, i) => (isOwn && i === 0 ? {...condition, property: heaviestTwo} : condition));
      const peeling = new Peeling({...problemOf(net, conditions), strategy}).settle();
      const checkpoints = [peeling.checkpoint()];
      for (const move of moves) {
        if (move < 4 && peeling.linkCount > 0) {
          const threshold = peeling.open[move % peeling.open.length];
          threshold.raise(justAbove(threshold.least()));
          checkpoints.push(peeling.settle().checkpoint());
        } else {
          const links = peeling.linkCount;
          checkpoints.length = Math.max(1, checkpoints.length - 1 - (move % 3));
          peeling.undo(checkpoints.at(-1));
          undone += Number(peeling.linkCount > links);
        }
        const [ours, direct] = [
          new Core(peeling.problem, peeling.outcome()),
          mw.core(
            net,
            conditions.map((condition, i) => ({...condition, min: peeling.thresholds[i].min}))
          )
        ];
        expect([plain(ours), ours.order]).toEqual([plain(direct), direct.order]);
      }
    },
    200
  );
  expect(undone).toBeGreaterThan(reduced(500));
});
