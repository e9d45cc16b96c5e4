import {execFileSync, spawnSync} from "node:child_process";
import {existsSync} from "node:fs";
import {join} from "node:path";
import {MessageChannel, receiveMessageOnPort, SHARE_ENV, Worker} from "node:worker_threads";
import {expect} from "vitest";
import {isQuick, ofRun, root} from "./needs.js";

const joined = ofRun("command.cjs");

/** The command's script: the built one, or in a quick run one that was joined from the source. */
export const command = isQuick ? joined : join(root, "dist/cli/main.js");

const called = new Set();

/**
 * Starting a process takes longer than most commands, so they run in a thread. A full run still gives the built command
 * the first call of each subcommand in each test file, and those with a database, whose drivers are native code.
 */
function isForBuild(args) {
  const key = `${expect.getState().testPath} ${args[0]}`;
  return !isQuick && (args.includes("--engine") || called.size < called.add(key).size);
}

/** Runs the command, with the options and the result of `spawnSync`. An option that needs a process gets one. */
export function multiway(args, options = {}) {
  const {input = "", cwd = ".", encoding = "utf8", ...others} = options;
  if (Object.keys(others).length > 0 || isForBuild(args))
    return spawnSync(process.execPath, [command, ...args], {encoding, maxBuffer: 1e8, ...options});
  const before = process.cwd();
  process.chdir(cwd);
  try {
    const {status, stdout, stderr} = askThread({args, input});
    const decode = (bytes) => (encoding === "buffer" ? Buffer.from(bytes) : Buffer.from(bytes).toString(encoding));
    return {status, stdout: decode(stdout), stderr: decode(stderr)};
  } finally {
    process.chdir(before);
  }
}

let thread;

function startThread() {
  if (!existsSync(joined)) execFileSync(process.execPath, [join(root, "test/support/command-bundle.js"), joined]);
  const {port1, port2: port} = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const options = {workerData: {command: joined, port, answered}, transferList: [port], env: SHARE_ENV, execArgv: []};
  const worker = new Worker(new URL("command-thread.js", import.meta.url), options);
  worker.unref();
  return {worker, port: port1, answered};
}

function askThread(request) {
  const {worker, port, answered} = (thread ??= startThread());
  Atomics.store(answered, 0, 0);
  port.postMessage(request);
  if (Atomics.wait(answered, 0, 0, 120_000) !== "timed-out") return receiveMessageOnPort(port).message;
  worker.terminate();
  thread = undefined;
  throw new Error(`multiway ${request.args.join(" ")} did not end`);
}
