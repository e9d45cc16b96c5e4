// `npm run wheel -- FOLDER` writes the Python package's wheel, with the built command inside it.
import {spawnSync} from "node:child_process";
import {resolve} from "node:path";

const folder = resolve(process.env.INIT_CWD ?? "", process.argv[2] ?? ".");
const python = [process.env.PYTHON, "python3", "python", "py"].find(
  (name) => name && spawnSync(name, ["--version"]).status === 0
);
if (!python) console.error("error: the wheel needs Python 3.9 or later on the PATH, or named in PYTHON");
process.exitCode = python ? spawnSync(python, ["python/wheel_backend.py", folder], {stdio: "inherit"}).status : 1;
