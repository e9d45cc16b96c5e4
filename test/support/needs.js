import {spawnSync} from "node:child_process";
import {existsSync, readFileSync, writeFileSync} from "node:fs";
import {join} from "node:path";
import {fileURLToPath} from "node:url";
import {chromiumPath, onPath} from "../../scripts/chromium.js";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const shared = (...path) => join(root, "../shared", ...path);
export const tool = (...path) => join(root, "test/tools/node_modules", ...path);
/** `npm run test:quick` uses nothing but Node, the source and the reference data. */
export const isQuick = Boolean(process.env.MULTIWAY_TEST_QUICK);
/** A number of random cases, or of what they must include. A quick run tries a fifth. */
export const reduced = (count) => (isQuick ? Math.ceil(count / 5) : count);
/** A path in the folder that lasts as long as this run of the tests, and that all its processes share. */
export const ofRun = (...path) => join(process.env.MULTIWAY_TEST_RUN, ...path);
export const cases = (name) => (has("shared") ? JSON.parse(readFileSync(shared("cases", `${name}.json`), "utf8")) : []);

const succeeds = (command, ...args) => spawnSync(command, args, {stdio: "ignore"}).status === 0;
/** A Python with the libraries that the tests use. A system's own may come after another on the path. */
export const python = isQuick
  ? undefined
  : [process.env.PYTHON ?? "python3", "/usr/bin/python3"].find((command) =>
      succeeds(
        command,
        "-c",
        "import importlib.util as u; assert all(map(u.find_spec, 'pandas networkx openpyxl xlsxwriter scipy igraph pytest mypy flake8 IPython pip setuptools wheel'.split()))"
      )
    );
/** A program in the environment from conda-forge that .ci/run makes. */
export const conda = (program) => join(process.env.MULTIWAY_CONDA ?? "", "bin", program);
/** The oldest Python and pandas that the package claims, which .ci/run puts beside that. */
export const oldestPython = `${process.env.MULTIWAY_CONDA}-oldest/bin/python`;
export const firefoxPath = () => onPath("firefox-esr", "firefox");
const TOOLS = "run `npm install --no-save --prefix test/tools`";

/** What some suites need beyond the package's own install. They skip without it, but never in CI. */
export const NEEDS = {
  build: {
    suites: "the tests of the built files",
    remedy: "run `npm run build`",
    check: () => existsSync(join(root, "dist"))
  },
  shared: {
    suites: "the tests on real networks",
    remedy: "put the reference folders data/ and cases/ in ../shared (see docs/architecture.md)",
    check: () => existsSync(shared("cases/cores.json"))
  },
  browser: {suites: "the browser tests", remedy: "install Chromium, or name it in CHROMIUM", check: chromiumPath},
  firefox: {suites: "the test in Firefox", remedy: "install Firefox (Debian: firefox-esr)", check: () => firefoxPath()},
  jupyter: {
    suites: "the Jupyter tests",
    remedy: `install jupyter-nbconvert, and ${TOOLS}`,
    check: () => onPath("jupyter-nbconvert") && existsSync(tool("deno"))
  },
  python: {
    suites: "the tests that use Python",
    remedy:
      "install pandas, networkx, openpyxl, xlsxwriter, scipy, igraph, pytest, mypy, flake8, ipython, pip, setuptools and wheel for python3, or name one that has them in PYTHON",
    check: () => python
  },
  conda: {
    suites: "the tests with current pyarrow, Polars, JupyterLab, marimo and Deno",
    remedy: "make the environments of conda-forge packages that .ci/run makes, and name the first in MULTIWAY_CONDA",
    check: () => process.env.MULTIWAY_CONDA && [conda("python"), oldestPython].every(existsSync)
  },
  notebook: {
    suites: "the tests in a live Jupyter Notebook",
    remedy: "install Jupyter Notebook 6 and ipykernel for that Python (Debian: jupyter-notebook, python3-ipykernel)",
    check: () => python && succeeds(python, "-c", "import ipykernel, notebook.notebookapp")
  },
  x3d: {
    suites: "the check of X3D files",
    remedy: "install tovrmlx3d (Debian: view3dscene)",
    check: () => onPath("tovrmlx3d")
  },
  r: {
    suites: "the check of saved JSON in R",
    remedy: "install R and jsonlite (Debian: r-cran-jsonlite)",
    check: () => succeeds("Rscript", "-e", "library(jsonlite)")
  },
  clickhouse: {
    suites: "the tests on ClickHouse shards",
    remedy: "install Debian's clickhouse-server",
    check: () => onPath("clickhouse-server")
  },
  engines: {suites: "the tests on chdb and DuckDB-Wasm", remedy: TOOLS, check: () => existsSync(tool("chdb"))},
  registry: {
    suites: "the installs into empty folders",
    remedy: "set MULTIWAY_TEST_INSTALL=1 (they use the npm registry)",
    check: () => process.env.MULTIWAY_TEST_INSTALL
  }
};

const known = {};

function check(need) {
  if (isQuick && need !== "shared") return false;
  if (NEEDS[need].check()) return true;
  writeFileSync(ofRun(`lacks-${need}`), "");
  return false;
}

export const has = (...needs) => needs.every((need) => (known[need] ??= check(need)));

/** What the tests of this run have asked for in vain. */
export const lacking = () =>
  Object.keys(NEEDS).flatMap((need) => (existsSync(ofRun(`lacks-${need}`)) ? NEEDS[need] : []));
