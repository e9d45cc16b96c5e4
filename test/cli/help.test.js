import {expect, test} from "vitest";
import {multiway, scratch} from "../support/helpers.js";

const path = scratch();

// Two groups of users, each of which rates its own items every year.
const rows = Array.from({length: 288}, (_, i) => {
  const [user, year] = [i % 16, 2022 + Math.floor(i / 96)];
  return `u${user},i${(user % 2) * 6 + ((i >> 4) % 6)},${1 + (i % 5)},${year},${year}-06-01\n`;
});
path("ratings.csv", `user,item,rating,year,date\n${rows.join("")}`);

const subcommands = [...multiway(["--help"]).stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);

test("the help lists the subcommands", () => expect(subcommands).toEqual(expect.arrayContaining(["core", "convert"])));

test.each(["", ...subcommands])("multiway %s --help ends with examples that run", (name) => {
  const {stdout} = multiway([name, "--help"].filter(Boolean));
  const ending = RegExp(`\\nExamples?:\\n(( {2}multiway ${name}.*\\n)+)$`);
  expect(stdout).toMatch(ending);
  for (const line of ending.exec(stdout)[1].trim().split("\n")) {
    const [, ...words] = line.match(/'.*?'|\S+/g).map((word) => word.replaceAll("'", ""));
    expect(multiway(words, {cwd: path()}), line).toMatchObject({status: 0});
  }
});
