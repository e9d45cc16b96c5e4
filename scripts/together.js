// Runs the npm scripts that it is given at the same time, and fails if one of them does. Not every shell can.
import {spawn} from "node:child_process";

for (const name of process.argv.slice(2)) {
  spawn(`npm run ${name}`, {shell: true, stdio: "inherit"}).on("exit", (status) => {
    if (status !== 0) process.exitCode = 1;
  });
}
