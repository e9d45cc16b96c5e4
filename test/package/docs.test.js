import {spawnSync} from "node:child_process";
import {copyFileSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync} from "node:fs";
import {delimiter, join} from "node:path";
import {expect, test} from "vitest";
import {command, scratch} from "../support/helpers.js";
import {has, python, root, shared} from "../support/needs.js";

const path = scratch();
const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`)
];
const read = (page) => readFileSync(join(root, page), "utf8");

/** A block whose fence says more than its language, such as "js observable", runs only in that host. */
const blocksOf = (page, language) =>
  [...read(page).matchAll(/^```(.*)\n([^]*?)^```$/gm)]
    .filter(([, fence]) => fence === language)
    .map(([, , code]) => code);

mkdirSync(path("node_modules"));
symlinkSync(root, path("node_modules/multiway-cores"));
for (const name of ["arquero", "@duckdb", "@observablehq"])
  symlinkSync(join(root, "node_modules", name), path(`node_modules/${name}`));

mkdirSync(path("bin"));
writeFileSync(path("bin/multiway"), `#!/bin/sh\nexec "${process.execPath}" "${command}" "$@"\n`, {mode: 0o755});
const env = {
  ...process.env,
  MULTIWAY_DATA: shared("data"),
  IPYTHONDIR: path("ipython"),
  PYTHONPATH: join(root, "python"),
  PATH: [path("bin"), process.env.PATH].join(delimiter)
};

function run(folder, program, ...args) {
  mkdirSync(path(folder), {recursive: true});
  copyFileSync(join(root, "node_modules/vega-datasets/data/birdstrikes.csv"), path(`${folder}/birdstrikes.csv`));
  const {status, stdout, stderr} = spawnSync(program, args, {cwd: path(folder), env, encoding: "utf8"});
  expect(status, stderr || stdout).toBe(0);
  return stdout;
}

/** The tutorial shows each step in three languages, and one output for all, in which only the table's name may differ. */
function checkTutorial(page, folder, printed) {
  if (page !== "docs/tutorial.md") return;
  for (const shown of blocksOf(page, "text"))
    expect(printed.replace(/of (the frame|known\.csv) holds/g, "of birdstrikes.csv holds")).toContain(shown);
  for (const picture of picturesOf(page)) expect(readFileSync(path(`${folder}/${picture}`), "utf8")).toContain("<svg");
  expect(readFileSync(path(`${folder}/coast.csv`), "utf8").match(/ (gull|swallow),/g)).toHaveLength(81);
  expect(printed).toMatch(/Its lift is 1\.06[^]*Wildlife Size = Medium[^]*p\s=\s0\.01/);
}

const picturesOf = (page) => [...read(page).matchAll(/\]\(images\/(.+?)\)/g)].map(([, name]) => name);

/** A picture without the last digits of its numbers, in which JavaScript engines differ. */
const comparable = (file) =>
  readFileSync(file, "utf8").replace(/\d+\.\d{7,}/g, (number) => Number(Number(number).toFixed(5)));

test("each SVG picture of the manual is saved by the scripts of a page that shows it", () => {
  const codeOf = (page) => [...blocksOf(page, "js"), ...blocksOf(page, "js download")].join("\n");
  const saved = pages.flatMap((page) => picturesOf(page).filter((file) => codeOf(page).includes(`"${file}"`)));
  const files = readdirSync(join(root, "docs/images")).filter((file) => file.endsWith(".svg"));
  expect(new Set(saved)).toEqual(new Set(files));
});

// A script that would download a data set finds it in the reference data.
const scripts = pages.flatMap((page) =>
  ["js", ...(has("shared") ? ["js download"] : [])].map((fence) => [fence, page])
);

test.each(scripts.filter(([fence, page]) => blocksOf(page, fence).length > 0))(
  "the %s scripts in %s run, and give the values after their arrows and the pictures shown",
  (fence, page) => {
    const code = blocksOf(page, fence)
      .join("\n")
      .replace(/^(.+); +\/\/ → (.+)$/gm, "deepStrictEqual($1, $2);");
    expect(code).not.toContain("→");
    const name = page.replace(/\W/g, "-");
    const script = path(`${name}.mjs`, `import {deepStrictEqual} from "node:assert";\n${code}`);
    checkTutorial(page, name, run(name, process.execPath, script));
    for (const file of picturesOf(page).filter((own) => code.includes(`"${own}"`))) {
      const [drawn, shown] = [path(`${name}/${file}`), join(root, "docs/images", file)].map(comparable);
      expect(drawn === shown, `docs/images/${file} is stale; run "npm run pictures"`).toBe(true);
    }
  }
);

const commandsOf = (page) => blocksOf(page, "sh").filter((code) => /^multiway /m.test(code));

test.each(pages.filter((page) => commandsOf(page).length > 0))(
  "the commands in %s run, and print what is shown",
  (page) => {
    const name = `${page.replace(/\W/g, "-")}-sh`;
    const printed = run(name, "bash", "-ec", commandsOf(page).join("\n"));
    if (page === "docs/tutorial.md") checkTutorial(page, name, printed);
    else for (const shown of blocksOf(page, "text")) expect(printed).toContain(shown);
  }
);

const OTHER_LANGUAGES = [
  {
    language: "python",
    check: "assert ($1) == ($2), $1",
    // IPython runs an .ipy file as it does a cell, magics and all.
    extension: "ipy",
    program: [python, "-B", "-m", "IPython"]
  },
  {language: "r", check: "stopifnot(isTRUE(all.equal($1, $2)))", extension: "R", program: ["Rscript"]}
];

for (const {language, check, extension, program} of OTHER_LANGUAGES) {
  test.skipIf(!has(language)).each(pages.filter((page) => blocksOf(page, language).length > 0))(
    `the ${language} blocks in %s run, and give the values after their arrows`,
    (page) => {
      const code = blocksOf(page, language)
        .join("\n")
        .replace(/^(.+?) +# → (.+)$/gm, check);
      expect(code).not.toContain("→");
      const name = `${page.replace(/\W/g, "-")}-${language}`;
      checkTutorial(page, name, run(name, ...program, path(`${name}.${extension}`, code)));
    }
  );
}

test("the README's first command prints what is shown", () => {
  expect(spawnSync("npm", ["start"], {cwd: root, encoding: "utf8"}).stdout).toContain(blocksOf("README.md", "text")[0]);
});

test("the birdstrikes example runs", () => {
  expect(run("birds", process.execPath, join(root, "examples/birdstrikes.js"), ".")).toContain(
    "The core of birdstrikes.csv"
  );
  expect(readdirSync(path("birds"))).toEqual([
    "birdstrikes.csv",
    "core.csv",
    "core.html",
    "distributions.svg",
    "matrix.svg",
    "stairs.svg"
  ]);
});
