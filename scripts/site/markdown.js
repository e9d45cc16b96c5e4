import hljs from "highlight.js";
import MarkdownIt from "markdown-it";
import anchor from "markdown-it-anchor";

/** A heading's anchor as GitHub makes it, so that one link serves there and on the site. */
const slugify = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

export const markdown = new MarkdownIt({
  highlight: (code, language) => (hljs.getLanguage(language) ? hljs.highlight(code, {language}).value : "")
}).use(anchor, {slugify, tabIndex: false, permalink: anchor.permalink.headerLink()});

markdown.renderer.rules.link_open = (tokens, i, options, env, renderer) => {
  const href = tokens[i].attrGet("href");
  if (!/^\w+:/.test(href))
    tokens[i].attrSet("href", href.replace(/README\.md/, "index.md").replace(/\.md(?=#|$)/, ".html"));
  return renderer.renderToken(tokens, i, options);
};

// A wide table scrolls by itself, and not the page with it.
markdown.renderer.rules.table_open = () => '<div class="table"><table>\n';
markdown.renderer.rules.table_close = () => "</table></div>\n";
