/** What a Commander program accepts, as plain data. Hidden subcommands are the package's own business. */
export function flagsOf(program) {
  const help = program.createHelp();
  const subcommands = help.visibleCommands(program).filter((command) => program.commands.includes(command));
  return Object.fromEntries([program, ...subcommands].map((command) => [command.name(), acceptedBy(command)]));
}

/** An analysis applies its own defaults, and Commander knows them only from the help. */
function defaultInHelp({description}) {
  const [, number] = /\(default: ([\d.]+)\)$/.exec(description) ?? [];
  return number && Number(number);
}

function acceptedBy({registeredArguments: files, options}) {
  const excludes = (a, b) => a.conflictsWith.includes(b.attributeName());
  const conflictsOf = (option) => {
    const others = options.filter((other) => excludes(option, other) || excludes(other, option));
    return others.length > 0 ? others.map(({long}) => long) : undefined;
  };
  const flags = options.flatMap((option) =>
    [option.short, option.long]
      .filter(Boolean)
      .map((flag) => [
        flag,
        {
          takesValue: option.required || undefined,
          isNeeded: option.mandatory || undefined,
          choices: option.argChoices,
          default: option.defaultValue ?? defaultInHelp(option),
          conflicts: conflictsOf(option)
        }
      ])
  );
  return {
    least: files.filter(({required}) => required).length,
    most: files.some(({variadic}) => variadic) ? null : files.length,
    flags: Object.fromEntries(flags)
  };
}

/** The ways in which a line that a release accepted is now refused, or means something else. */
export function lostFlags(released, current) {
  return Object.entries(released).flatMap(([name, before]) => {
    const now = current[name];
    if (!now) return `${name} is gone`;
    const takesFewer = now.least > before.least || (now.most ?? Infinity) < (before.most ?? Infinity);
    const faults = Object.keys({...before.flags, ...now.flags}).flatMap((flag) =>
      changesOf(before.flags[flag], now.flags[flag], before.flags).map((change) => `${name} ${flag} ${change}`)
    );
    return takesFewer ? [`${name} takes other arguments`, ...faults] : faults;
  });
}

function changesOf(before, now, released) {
  if (!now) return ["is gone"];
  if (now.isNeeded && !before?.isNeeded) return ["is now needed"];
  if (!before) return [];
  const conflicts = now.conflicts?.filter((flag) => flag in released && !before.conflicts?.includes(flag)) ?? [];
  return [
    before.takesValue !== now.takesValue && "differs in taking a value",
    now.choices && !before.choices?.every((choice) => now.choices.includes(choice)) && "has fewer choices",
    "default" in before && JSON.stringify(before.default) !== JSON.stringify(now.default) && "has another default",
    ...conflicts.map((flag) => `now conflicts with ${flag}`)
  ].filter(Boolean);
}
