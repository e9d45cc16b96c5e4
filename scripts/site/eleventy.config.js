// The manual as a site: the README and docs/*.md, as they are. Links are relative and scripts are classic ones, since a
// browser loads no module and fetches nothing for a page that was opened from a folder.
import {readFileSync} from "node:fs";
import {join} from "node:path";
import {build} from "esbuild";
import {parseHTML} from "linkedom";
import {markdown} from "./markdown.js";

export const config = {
  dir: {input: "docs", includes: "../scripts/site", output: "site"},
  markdownTemplateEngine: false
};

export default function (eleventy) {
  const readme = readFileSync("README.md", "utf8");
  eleventy.setLibrary("md", markdown);
  eleventy.addTemplate("index.md", readme, {permalink: "index.html"});
  eleventy.addGlobalData("layout", "layout.11ty.js");
  eleventy.addGlobalData("permalink", () => (data) => `docs/${data.page.fileSlug}.html`);
  eleventy.addGlobalData("contents", contentsOf(readme));
  eleventy.addPassthroughCopy({
    "docs/images": "docs/images",
    examples: "examples",
    LICENSE: "LICENSE",
    "scripts/site/style.css": "style.css"
  });
  eleventy.on("eleventy.after", ({directories, results}) =>
    build({
      entryPoints: ["scripts/site/page.js"],
      outfile: join(directories.output, "page.js"),
      bundle: true,
      minify: true,
      define: {SECTIONS: JSON.stringify(results.flatMap(sectionsOf))}
    })
  );
}

/** The README's list of pages is the site's menu: a group for each heading that has a table of them. */
function contentsOf(readme) {
  return readme
    .split(/^#+ /m)
    .map((section) => ({
      title: section.split("\n")[0],
      pages: [...section.matchAll(/^\| \[(.+?)\]\((docs\/.+?)\.md\) \|/gm)].map(([, title, path]) => ({
        title,
        path: `${path}.html`
      }))
    }))
    .filter(({pages}) => pages.length > 0);
}

/** What search looks through: the text under each heading. */
function sectionsOf({url, content}) {
  const main = parseHTML(content).document.querySelector("main");
  const page = main.querySelector("h1").textContent;
  const path = url.slice(1) || "index.html";
  const sections = [];
  for (const element of main.children) {
    if (/^H\d$/.test(element.tagName))
      sections.push({id: `${path}#${element.id}`, page, heading: element.textContent, text: ""});
    else sections.at(-1).text += `${element.textContent.replace(/\s+/g, " ")} `;
  }
  return sections;
}
