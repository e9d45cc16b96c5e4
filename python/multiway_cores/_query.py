"""Questions to the command about one frame."""
from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Union

import pandas as pd

from ._child import talk
from ._table import Table

#: A column's name, or several. A tuple is a list here, so a MultiIndex column needs a list around it.
Names = Union[str, Iterable[Hashable]]
Modes = Mapping[str, Names]
Tests = Union[str, Iterable[str]]
Conditions = Union[float, Mapping[Any, Union[float, None]], str, Iterable[str]]
Keep = Union[float, Mapping[Any, int]]


class Query:
    """A frame, and how its rows become links."""

    def __init__(
        self,
        frame: pd.DataFrame,
        ways: Names | None,
        modes: Modes | None,
        filter: Tests | None,
        distinct: bool,
        missing: str,
    ) -> None:
        if not isinstance(modes, (Mapping, type(None))):
            raise TypeError(f"modes must be a dict such as {{'airport': ['from', 'to']}}, not {modes!r}")
        self.table = Table(frame)
        self._ways = None if ways is None else names_of(ways)
        self._modes = None if modes is None else {mode: names_of(own) for mode, own in modes.items()}
        self._choice = {
            "filter": None if filter is None else _texts("filter", filter),
            "distinct": bool(distinct),
            "missing": missing,
        }
        self._is_asked = False

    def ask(self, verb: str, conditions: Conditions | None = None, **options: object) -> Any:
        """Options that are None are left out, but for `weight`. Only the first question warns."""
        degrees = [(str(way), least) for way, least in conditions.items()] if isinstance(conditions, Mapping) else None
        question = {
            "verb": verb,
            "isShown": True,
            "names": self.table.names,
            "length": len(self.table.frame),
            "ways": self._ways,
            "modes": self._modes,
            "degrees": degrees,
            "conditions": _listed(conditions) if degrees is None else None,
            **self._choice,
            **options,
        }
        with talk() as child:
            reply = child.send({key: own for key, own in question.items() if own is not None or key == "weight"})
            shared = [way for own in (self._modes or {}).values() for way in own]
            self.table.prepare(self._ways or [*shared, *(way for way, _ in degrees or [])])
            answer = child.answer(reply, self.table.supply, is_quiet=self._is_asked)
        # Later questions name other things, so they must not guess again.
        self._ways, self._modes, self._is_asked = answer["ways"], answer["modes"], True
        return answer


def names_of(names: Names) -> list[str]:
    return [str(name) for name in names] if isinstance(names, Iterable) and not isinstance(names, str) else [str(names)]


def _listed(conditions: Conditions | None) -> object:
    return _texts("conditions", conditions) if isinstance(conditions, Iterable) or callable(conditions) else conditions


def _texts(what: str, given: Any) -> list[str]:
    texts = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    for text in texts:
        if not isinstance(text, str):
            example = "rating >= 4" if what == "filter" else "user: degree >= 5"
            raise TypeError(f"{what} takes texts such as {example!r}, not {type(text).__name__}")
    return texts
