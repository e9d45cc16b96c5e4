import {spawnSync} from "node:child_process";
import {isBuilt} from "./sources.js";

if (!isBuilt()) process.exitCode = spawnSync("npm run build", {shell: true, stdio: "inherit"}).status ?? 1;
