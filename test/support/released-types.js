// Holds the built declarations against those of a release. The compiler checks that every use of the release still
// compiles. It would let an optional member vanish, so a walk over both sides' types looks for those.
import ts from "typescript";

const LIBRARIES = `import type * as Plot from "@observablehq/plot";
import type {Vector} from "apache-arrow";
import type {ColumnTable} from "arquero";`;
const ENTRIES = {library: "multiway-cores", sql: "multiway-cores/sql"};
const IMPORTS = Object.entries(ENTRIES).map(([name, entry]) => `import * as ${name} from "${entry}";`);

/** A module with a release's declarations, and a line for each use of them. Classes are nominal, so today's stand in. */
export function usesOf(declarations) {
  const [library, sql] = declarations
    .split(/^\/\/ .*\n/m)
    .slice(1)
    .map((section) => parse(section).statements);
  const exported = Object.entries({library, sql}).flatMap(([entry, own]) => own.map((node) => ({entry, node})));
  const own = declarations
    .replace(
      /^((?:abstract )?class )(\w+)(.*)/gm,
      (_, start, name, rest) => `declare ${start}Old${name}${rest.replace(/extends (?=\S+ \{)/, "extends Old")}`
    )
    .replace(/^function /gm, "declare function ")
    .replace(/^(?=[A-Z_]+:)/gm, "declare const ");
  const classes = parse(own).statements.filter(ts.isClassDeclaration);
  const membersOf = (name) => {
    const {members, heritageClauses} = classes.find((node) => node.name.text === name);
    const parent = heritageClauses?.[0].types[0].expression.text;
    return [...members.filter((member) => ts.isIdentifier(member.name)), ...(parent ? membersOf(parent) : [])];
  };
  const uses = exported.flatMap(({entry, node}) => {
    const name = node.name.text;
    const now = `${entry}.${name}`;
    if (ts.isFunctionDeclaration(node)) return use(name, `typeof ${name}`, `typeof ${now}`, now);
    if (!ts.isClassDeclaration(node)) return use(name, name, now);
    const members = membersOf(`Old${name}`).map((member) => {
      const key = member.name.text;
      const [before, after] = [`Old${name}["${key}"]`, `${now}["${key}"]`];
      return ts.isMethodDeclaration(member)
        ? use(`${name}.${key}`, before, after, `(null! as ${now}).${key}`)
        : `${use(`${name}.${key}`, before, after)} (value: ${after}): ${before} => value;`;
    });
    return [`/* ${name} */ import type {${name}} from "${ENTRIES[entry]}";`, ...members];
  });
  return [LIBRARIES, ...IMPORTS, own, ...uses].join("\n");
}

const parse = (text) => ts.createSourceFile("release.ts", text, ts.ScriptTarget.Latest);

/** The pair of types is for the walk. */
function use(name, before, after, callee) {
  const call = callee ? ` (...given: Parameters<${before}>): ReturnType<${before}> => ${callee}(...given);` : "";
  return `/* ${name} */ null! as [${before}, ${after}];${call}`;
}

/** What no longer holds of such a module in a program: the compiler's complaints, and the members that are gone. */
export function breaksIn(program, path) {
  const file = program.getSourceFile(path);
  const checker = program.getTypeChecker();
  const nameAt = (position) => {
    const line = file.text.split("\n")[file.getLineAndCharacterOfPosition(position).line];
    return /^\/\* (\S+)/.exec(line)?.[1] ?? line;
  };
  const breaks = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({start, messageText}) => `${nameAt(start)}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`
  );

  const choicesOf = (type) => {
    const own = checker.getBaseConstraintOfType(type) ?? type;
    return own.isUnion() ? own.types : [own];
  };
  const parametersOf = (type) =>
    type.getCallSignatures()[0]?.parameters.map((own) => checker.getTypeOfSymbol(own)) ?? [];
  function walk(before, afters, name, trail) {
    const after = afters.filter(Boolean).flatMap(choicesOf);
    for (const type of choicesOf(before)) {
      if (!(type.flags & ts.TypeFlags.StructuredType) || trail.includes(type)) continue;
      const into = (step, read) => read(type) && walk(read(type), after.map(read), name + step, [...trail, type]);
      const isReleased = (symbol) => symbol?.declarations?.[0].getSourceFile() === file;
      for (const {name: key} of type.getProperties().filter(isReleased)) {
        if (!after.some((own) => own.getProperty(key))) breaks.push(`${name}.${key}: it is gone`);
        else into(`.${key}`, (own) => own.getProperty(key) && checker.getTypeOfSymbol(own.getProperty(key)));
      }
      if (checker.isArrayType(type)) into("[]", (own) => own.getNumberIndexType());
      if (!isReleased(type.symbol)) continue;
      into("[]", (own) => own.getStringIndexType());
      into("()", (own) => own.getCallSignatures()[0]?.getReturnType());
      parametersOf(type).forEach((_, i) => into(`(${i + 1})`, (own) => parametersOf(own)[i]));
    }
  }
  for (const {expression} of file.statements) {
    if (!expression || !ts.isAsExpression(expression)) continue;
    const [before, after] = expression.type.elements.map((node) => checker.getTypeFromTypeNode(node));
    walk(before, [after], nameAt(expression.getStart()), []);
  }
  return breaks;
}
