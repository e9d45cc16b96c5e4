"""Prints how the package has lost or narrowed the signatures in the file that is named, a line for each."""
import inspect
import runpy
import sys
import types
import typing

import multiway_cores as mw


def choices(hint):
    if typing.get_origin(hint) in (typing.Union, types.UnionType):
        return [choice for own in typing.get_args(hint) for choice in choices(own)]
    if typing.get_origin(hint) is typing.Literal:
        return [typing.Literal[value] for value in typing.get_args(hint)]
    return [hint]


def covers(wide, narrow):
    return all(any(covers_one(own, choice) for own in choices(wide)) for choice in choices(narrow))


def covers_one(wide, narrow):
    if wide is typing.Any or wide == narrow:
        return True
    outer, inner = (typing.get_origin(hint) or hint for hint in (wide, narrow))
    return (
        inspect.isclass(outer) and inspect.isclass(inner) and issubclass(inner, outer)
        and all(map(covers, typing.get_args(wide), typing.get_args(narrow)))
    )


def changes_of_function(before, now, overloads=()):
    old, new = (inspect.signature(own).parameters for own in (before, now))
    old_types, new_types = (typing.get_type_hints(own) for own in (before, now))
    for position, (name, parameter) in enumerate(old.items()):
        if name not in new:
            yield f"has lost {name}"
        elif parameter.kind != parameter.KEYWORD_ONLY and (
            new[name].kind != parameter.kind or list(new).index(name) != position
        ):
            yield f"has moved {name}"
        elif parameter.default is not parameter.empty and repr(new[name].default) != repr(parameter.default):
            yield f"has another default for {name}"
        elif name in old_types and not covers(new_types[name], old_types[name]):
            yield f"has narrowed {name}"
    for name, parameter in new.items():
        is_variadic = parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
        if name not in old and parameter.default is parameter.empty and not is_variadic:
            yield f"now needs {name}"
    # A frame of the caller's own kind is Any, which a type checker takes for whatever is wanted.
    if new_types["return"] is typing.Any or covers(old_types["return"], new_types["return"]):
        return
    # It may return more for new arguments, if one of its overloads takes the old ones and returns the old type.
    if all(list(changes_of_function(before, own)) for own in overloads):
        yield "returns something else"


def changes(name, before, now):
    if now is None:
        yield f"{name} is gone"
    elif inspect.isfunction(before):
        overloads = typing.get_overloads(now) if sys.version_info >= (3, 11) else ()
        yield from (f"{name} {change}" for change in changes_of_function(before, now, overloads))
    elif isinstance(before, property) and callable(now):
        yield f"{name} is no longer a property"
    elif inspect.isclass(before):
        yield from (f"{name} is no longer a {base.__name__}" for base in before.__bases__ if not issubclass(now, base))
        for key, member in vars(before).items():
            if not key.startswith("_"):
                yield from changes(f"{name}.{key}", member, getattr(now, key, None))


released = runpy.run_path(sys.argv[1])
for name in released["__all__"]:
    for change in changes(name, released[name], getattr(mw, name, None) if name in mw.__all__ else None):
        print(change)
