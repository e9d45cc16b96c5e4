import type {Command} from "commander";

/** Lets the Python package start its server. Their messages are no interface, so both must be of one version. */
export function addPythonServer(program: Command): void {
  program
    .command("serve-python", {hidden: true})
    .argument("<version>")
    .action(async (version: string) => {
      if (version !== program.version()) throw new Error(`this is version ${program.version()}, not ${version}`);
      const {serve} = await import("../python-server/serve.js");
      await serve(async (words) => (await import("./magic.js")).readWords(program, words));
    });
}
