"""The types of the keywords, and the forms in which the child takes their values."""
from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from enum import Enum
from typing import Any, Literal, Union

from ._files import Path
from ._source import DataFrame

#: A column's name, or several. A tuple is a list here, so a MultiIndex column needs a list around it.
Names = Union[str, Iterable[Hashable]]
Modes = Mapping[str, Names]
Labels = Mapping[Any, Hashable]
Texts = Union[str, Iterable[str]]
Conditions = Union[float, Mapping[Any, Union[float, None]], str, Iterable[str]]
Keep = Union[float, Mapping[Any, int]]
Missing = Literal["drop", "error", "keep"]
Nodes = Mapping[Any, Union[DataFrame, Path]]
#: A frame, a path, or a list of paths.
Links = Union[DataFrame, Path, Iterable[Path]]


class Default(Enum):
    """None cannot stand for the usual weight, since it means no weight."""

    WEIGHT = "usual"


class ColumnName(str):
    """An option's value that names a column."""


def as_column(name: Hashable | None) -> ColumnName | None:
    return None if name is None else ColumnName(name)


def as_columns(names: Names | None) -> list[ColumnName] | None:
    if names is None:
        return None
    if isinstance(names, str) or not isinstance(names, Iterable):
        return [ColumnName(names)]
    return [ColumnName(name) for name in names]


def as_weight(weight: Hashable | None) -> ColumnName | Default | None:
    return Default.WEIGHT if weight is Default.WEIGHT else as_column(weight)


def as_numbers(numbers: Iterable[float] | None) -> list[float] | None:
    return None if numbers is None else list(numbers)


def as_switch(is_on: bool) -> bool | None:
    """One that is off is left out, so that the child may still choose, as `chance` does for `directed`."""
    return True if is_on else None


def as_texts(what: str, given: Any) -> list[str] | None:
    if given is None:
        return None
    texts = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    for text in texts:
        if not isinstance(text, str):
            example = {"filter": "rating >= 4", "bin": "date: year"}.get(what, "user: degree >= 5")
            raise TypeError(f"{what} takes texts such as {example!r}, not {type(text).__name__}")
    return texts


def by_way(what: str, given: Any, example: str) -> dict[str, Any]:
    if not isinstance(given, (Mapping, type(None))):
        raise TypeError(f"{what} must be a dict such as {example}, not {given!r}")
    return {str(way): value for way, value in (given or {}).items()}


def without_unset(options: Mapping[str, object]) -> dict[str, Any]:
    """None means that an option is not set, except for `weight`."""
    return {name: own for name, own in options.items() if own is not (Default.WEIGHT if name == "weight" else None)}
