import js from "@eslint/js";
import globals from "globals";
import ts from "typescript-eslint";

/** The folders of `src`. A folder imports only from those before it. */
const folders = [
  "base",
  "dom",
  "table",
  "network",
  "reshape",
  "properties",
  "calls",
  "peeling",
  "cores",
  "search",
  "scan",
  "surprising",
  "hotspots",
  "describe",
  "chance",
  "timeline",
  "order",
  "formats",
  "plot",
  "scene",
  "analyses",
  "workbench",
  "display",
  "sql",
  "python-server",
  "cli"
];

const layering = folders
  .slice(0, -1)
  .map((folder, i) => ({
    files: [`src/${folder}/**`],
    rules: {
      "no-restricted-imports": [
        "error",
        {patterns: [{regex: `^(\\.\\./)+(${folders.slice(i + 1).join("|")})/`, message: "See docs/architecture.md."}]}
      ]
    }
  }));

export default [
  {ignores: ["dist", ".cache", "figures", "site", "test/fixtures", "**/.observable"]},
  js.configs.recommended,
  ...ts.configs.recommended,
  {languageOptions: {globals: {...globals.node, ...globals.browser}}, rules: {eqeqeq: ["error", "smart"]}},
  {files: ["src/**"], rules: {"@typescript-eslint/explicit-function-return-type": ["error", {allowExpressions: true}]}},
  {
    files: ["test/**"],
    rules: {
      "no-restricted-properties": [
        "error",
        {object: "vi", property: "mock", message: "Test files share their modules; use vi.spyOn."}
      ]
    }
  },
  ...layering
];
