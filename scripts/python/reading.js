// The options of `load`, as Python's keywords. Their types and help come from the interface `LoadOptions` itself.
import {fileURLToPath} from "node:url";
import ts from "typescript";

const FILE = fileURLToPath(new URL("../../src/formats/load.ts", import.meta.url));

/** Each has a `name`, a Python `type` and `help`. Those that are `leftOut` need not have a type that Python can spell. */
export function readingOptions(leftOut) {
  const program = ts.createProgram([FILE], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2023.d.ts"],
    types: []
  });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(FILE)));
  const options = checker.getDeclaredTypeOfSymbol(exported.find(({name}) => name === "LoadOptions")).getProperties();
  return options
    .filter(({name}) => !leftOut.includes(name))
    .map((option) => ({
      name: option.name,
      type: inPython(checker.getNonNullableType(checker.getTypeOfSymbol(option)), checker, option.name),
      help: ts.displayPartsToString(option.getDocumentationComment(checker))
    }));
}

function inPython(type, checker, name) {
  const spelt = (own) => inPython(own, checker, name);
  const members = type.isUnion() ? type.types : [type];
  const texts = members.filter((own) => own.isStringLiteral()).map(({value}) => JSON.stringify(value));
  const others = members
    .filter((own) => !own.isStringLiteral())
    .map((own) => {
      // `string & {}` is how a type allows any text and still suggests some.
      if ((own.types ?? [own]).some(({flags}) => flags & ts.TypeFlags.String)) return "str";
      if (own.flags & ts.TypeFlags.NumberLike) return "int";
      if (own.flags & ts.TypeFlags.BooleanLike) return "bool";
      if (checker.isArrayType(own)) return `Sequence[${spelt(own.getNumberIndexType())}]`;
      if (own.getStringIndexType()) return `Mapping[Any, ${spelt(own.getStringIndexType())}]`;
      throw new Error(
        `the reading option ${name} has the type ${checker.typeToString(own)}, which has no spelling here`
      );
    });
  // A long list of choices is left to the error that names them.
  const literal = `Literal[${texts.join(", ")}]`;
  return [...new Set([...(texts.length === 0 ? [] : [literal.length > 60 ? "str" : literal]), ...others])].join(" | ");
}
