// Runs the command again and again in one thread, which loads the libraries once. Each run has the command's modules and
// the standard streams to itself, and ends as a process does: at `process.exit`, or when nothing is left to do.
import {Console} from "node:console";
import {createRequire} from "node:module";
import {Readable, Writable} from "node:stream";
import {workerData} from "node:worker_threads";

const {command, port, answered} = workerData;
const require = createRequire(import.meta.url);

port.on("message", ({args, input}) => {
  const written = {stdout: [], stderr: []};
  let exitStatus;
  const collecting = (chunks) =>
    new Writable({write: (chunk, _, done) => (exitStatus === undefined && chunks.push(Buffer.from(chunk)), done())});
  const streams = {
    stdin: Readable.from(input.length > 0 ? [Buffer.from(input)] : []),
    stdout: collecting(written.stdout),
    stderr: collecting(written.stderr)
  };
  for (const [name, value] of Object.entries(streams))
    Object.defineProperty(process, name, {value, configurable: true});
  globalThis.console = new Console(streams);
  process.argv = [process.execPath, command, ...args];
  process.exitCode = 0;
  process.exit = (status) => {
    exitStatus ??= status ?? process.exitCode;
    throw new Error("the command has ended");
  };
  process.once("beforeExit", () => {
    port.ref();
    const [stdout, stderr] = Object.values(written).map((chunks) => Buffer.concat(chunks));
    port.postMessage({status: exitStatus ?? process.exitCode, stdout, stderr});
    Atomics.store(answered, 0, 1);
    Atomics.notify(answered, 0);
  });
  port.unref();
  require(command)();
});

process.on("uncaughtException", (error) => {
  console.error(error);
  process.exitCode = 1;
});
