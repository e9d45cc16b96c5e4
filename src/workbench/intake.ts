// What becomes of the files that the user brings. Each is the table of links or a list of one way's nodes; where its
// contents do not say which, the user is asked.
import type {Controller} from "./controller.js";
import type {NodeMatch} from "./engine/node-file.js";
import type {FileData} from "./query.js";
import {firstSettings} from "./settings.js";
import {fileName} from "./words.js";

const dataOf = (file: File): FileData => ({name: file.name, file, reading: {}});

/** Opens one file as the table, or finds the table among several. */
export async function openFiles(controller: Controller, files: readonly File[]): Promise<void> {
  if (files.length === 1) return controller.open(dataOf(files[0]));
  const withOthers = async (data: FileData, isMeant: boolean): Promise<boolean> => {
    const {shape} = firstSettings(await controller.examine(data, "table"), {});
    const nodes: [string, File][] = [];
    for (const file of files.filter((own) => own !== data.file)) {
      const match = await controller.examine(data, "nodeMatch", shape, file, isMeant).catch((error: unknown) => {
        // The table that the user chose is opened all the same.
        if (isMeant && !isAbort(error)) controller.open(data);
        throw error;
      });
      if (!match || !(isMeant || match.isSure)) return false;
      nodes.push([match.way, file]);
    }
    controller.open(data, {nodes: Object.fromEntries(nodes)});
    return true;
  };
  for (const file of files.toSorted((a, b) => b.size - a.size))
    if (await withOthers(dataOf(file), false).catch(orElse(false))) return;
  controller.ask(
    "Which file has the links? The others will name its nodes.",
    files.map((file) => [file.name, () => withOthers(dataOf(file), true)])
  );
}

/** A file that is dropped on an open table may be its names. */
export async function takeDropped(controller: Controller, files: readonly File[]): Promise<void> {
  if (files.length > 1 || !controller.state) return openFiles(controller, files);
  const [file] = files;
  const asTable = ["A new table", () => openFiles(controller, files)] as const;
  const parts = await controller.examine(controller.state.data, "partsOf", file);
  if (parts.length > 1)
    return controller.ask(`What is ${file.name}?`, [asTable, ...partChoices(controller, file, parts, "Names from ")]);
  const match = await matchOf(controller, file, false).catch(orElse(null));
  if (!match) return openFiles(controller, files);
  if (match.isSure) return setNodes(controller, match.way, file);
  controller.ask(`What is ${file.name}? It has IDs that ${match.way} has too.`, [
    [`Names for ${match.way}`, () => setNodes(controller, match.way, file)],
    asTable
  ]);
}

/** Takes a file, or one of its sheets, for the nodes of the way whose IDs it has. */
export async function addNames(controller: Controller, file: File, part?: string): Promise<void> {
  const {data} = controller.state!;
  const parts = part === undefined ? await controller.examine(data, "partsOf", file) : [];
  if (parts.length > 1)
    return controller.ask(`Which part of ${file.name} has the names?`, partChoices(controller, file, parts, ""));
  const own =
    part === undefined
      ? file
      : await controller.examine(data, "partAsFile", file, part, fileName(file, `${part.replace(/\.csv$/i, "")}.csv`));
  setNodes(controller, (await matchOf(controller, own, true))!.way, own);
}

/** The way's label goes, since it may be one of the last file's columns. */
export function setNodes(controller: Controller, way: string, file: File | null): void {
  const without = <T>(byWay: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(byWay).filter(([own]) => own !== way));
  controller.change("file", ({shape, ...settings}) => ({
    ...settings,
    shape: {...shape, nodes: {...without(shape.nodes), ...(file && {[way]: file})}, labels: without(shape.labels)}
  }));
}

function partChoices(
  controller: Controller,
  file: File,
  parts: readonly string[],
  prefix: string
): [string, () => Promise<void>][] {
  return parts.map((part) => [prefix + part, () => addNames(controller, file, part)]);
}

function matchOf(controller: Controller, file: File, isMeant: boolean): Promise<NodeMatch | null> {
  const {data, settings} = controller.state!;
  return controller.examine(data, "nodeMatch", settings.shape, file, isMeant);
}

const isAbort = (error: unknown): boolean => (error as Error).name === "AbortError";

/** A file that cannot be read in one role may still serve in the other. But if the user has cancelled, all stops. */
const orElse =
  <T>(fallback: T) =>
  (error: unknown): T => {
    if (isAbort(error)) throw error;
    return fallback;
  };
