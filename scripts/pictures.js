// Draws the manual's charts again, by running the JavaScript that the manual shows. A page's picture images/x.svg is the
// file x.svg that its own lines save. Name pages to draw only theirs.
import {execFileSync} from "node:child_process";
import {copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync} from "node:fs";
import {join} from "node:path";

// Within the package, so that the lines can import it by its name.
const folder = ".cache/pictures";
const named = process.argv.slice(2);
const pages = named.length > 0 ? named : readdirSync("docs").map((name) => `docs/${name}`);

// The lines that download a data set are a script of their own.
for (const page of pages.filter((name) => name.endsWith(".md")))
  for (const fence of ["js", "js download"]) draw(page, fence);

function draw(page, fence) {
  const text = readFileSync(page, "utf8");
  const code = [...text.matchAll(/^```(.*)\n([^]*?)^```$/gm)]
    .flatMap(([, found, lines]) => (found === fence ? lines : []))
    .join("\n");
  const pictures = [...text.matchAll(/\]\(images\/(.+?\.svg)\)/g)]
    .map(([, name]) => name)
    .filter((name) => code.includes(`"${name}"`));
  if (pictures.length === 0) return;
  rmSync(folder, {recursive: true, force: true});
  mkdirSync(folder, {recursive: true});
  copyFileSync("node_modules/vega-datasets/data/birdstrikes.csv", join(folder, "birdstrikes.csv"));
  writeFileSync(join(folder, "page.js"), code);
  execFileSync(process.execPath, ["page.js"], {cwd: folder, stdio: ["ignore", "ignore", "inherit"]});
  for (const name of pictures) copyFileSync(join(folder, name), join("docs/images", name));
  console.log(`${page}: ${pictures.join(", ")}`);
}
