import {expect, test} from "vitest";
import {randomOf} from "../../src/base/random.js";
import {multiway} from "../support/command.js";

test("info on a wide table names the columns that go together, and those that follow from others", () => {
  const random = randomOf(1);
  const below = (limit) => Math.floor(random() * limit);
  const rows = Array.from({length: 3000}, () => {
    const [city, plan] = [below(40), below(4)];
    return [`c${city}`, `s${city % 5}`, `p${plan}`, plan + 2 * random(), `x${below(6)}`, `y${below(300)}`];
  });
  const input = ["city,state,plan,price,x,y", ...rows].join("\n");
  const {stdout} = multiway(["info", "-", "--ways", "city,y"], {input});
  expect(stdout.match(/\d+% +\w+ predicts \w+/g)).toEqual([
    expect.stringMatching(/(plan|price) predicts (price|plan)/)
  ]);
  expect(stdout.match(/\w+, from .*/g)).toEqual(["state, from city"]);
});
