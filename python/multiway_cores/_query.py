"""Questions to the child about one frame, and its answers."""
from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from copy import copy
from functools import partial
from typing import Any, Union

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._cells import has_own_order
from ._child import Handle, ask
from ._errors import MultiwayError
from ._frames import source_of
from ._source import Column, DataFrame
from ._table import table_of

#: A column's name, or several. A tuple is a list here, so a MultiIndex column needs a list around it.
Names = Union[str, Iterable[Hashable]]
Modes = Mapping[str, Names]
Labels = Mapping[Any, Hashable]
Texts = Union[str, Iterable[str]]
Conditions = Union[float, Mapping[Any, Union[float, None]], str, Iterable[str]]
Keep = Union[float, Mapping[Any, int]]


class Query:
    """A frame, and how its rows become links."""

    def __init__(
        self, frame: DataFrame, ways: Names | None, modes: Modes | None, filter: Texts | None, distinct: bool,
        missing: str, bin: Texts | None, labels: Labels | None,
    ) -> None:
        if not isinstance(labels, (Mapping, type(None))):
            raise TypeError(f"labels must be a dict such as {{'movieId': 'title'}}, not {labels!r}")
        if not isinstance(modes, (Mapping, type(None))):
            raise TypeError(f"modes must be a dict such as {{'airport': ['from', 'to']}}, not {modes!r}")
        self.source = source_of(frame)
        self.table = table_of(frame, self.source)
        self.links: dict[str, object] = {
            "ways": None if ways is None else names_of(ways),
            "modes": None if modes is None else {mode: names_of(own) for mode, own in modes.items()},
            "filter": None if filter is None else _texts("filter", filter),
            "distinct": bool(distinct),
            "missing": missing,
            "bin": None if bin is None else _texts("bin", bin),
            "labels": None if labels is None else {str(way): str(column) for way, column in labels.items()},
        }

    def check_order(self, time: str) -> None:
        """As in any column's name, letter case matters only where it tells two columns apart."""
        names = self.source.names
        meant = [time] if time in names else [name for name in names if name.lower() == time.lower()]
        if len(meant) == 1 and has_own_order(self.source.cells(self.source.column(meant[0]))):
            raise MultiwayError(
                f"the categories of {time!r} have an order of their own, which periods would not follow; "
                "give their positions as the time, such as pandas' .cat.codes"
            )

    def with_links(self, links: Mapping[str, object]) -> Query:
        """The same frame, with the keywords that the workbench gives."""
        query = copy(self)
        query.links = {"labels": self.links["labels"], **links, "missing": self.links["missing"]}
        return query

    def ask(self, verb: str, conditions: Any = None, is_quiet: bool = False, /, **options: object) -> Answer:
        """Options that are None are left out, but for `weight`."""
        degrees = [(str(way), least) for way, least in conditions.items()] if isinstance(conditions, Mapping) else None
        question = {
            "verb": verb,
            "names": self.table.names,
            "length": self.table.length,
            "degrees": degrees,
            "conditions": _listed(conditions) if degrees is None else None,
            **self.links,
            **options,
        }
        given = {key: own for key, own in question.items() if own is not None or key == "weight"}
        answer = Answer(self, given, [(Handle(), {})])
        answer.data = answer.get("data", is_quiet)
        if "settled" in answer.data:
            # A second search with a time limit might end at other thresholds.
            given["settled"] = answer.data["settled"]
        return answer


class Answer:
    """
    A result that the child holds, and its data. It is known by how it came about: a question, and steps from its result
    to another, such as to the core at a level. So a child that has lost it can compute it again.
    """

    def __init__(self, query: Query, question: dict[str, Any], steps: list[tuple[Handle, dict[str, object]]]) -> None:
        self.query, self.question, self._steps = query, question, steps
        self.data: dict[str, Any] = {}

    def then(self, data: dict[str, Any] | None = None, /, **step: object) -> Answer:
        """A result that follows from this one. Its `data` may be known already."""
        answer = Answer(self.query, self.question, [*self._steps, (Handle(), step)])
        answer.data = {"rows": self.data["rows"], "sets": self.data["sets"], **(data or answer.get("data", False))}
        return answer

    def with_columns(self, names: list[str]) -> Answer:
        """The same result, in a network that has these columns too."""
        if not names:
            return self
        question = {**self.question, "columns": [*self.question.get("columns", []), *names]}
        answer = Answer(self.query, question, [(Handle(), step) for _, step in self._steps])
        answer.data = self.data
        return answer

    def get(self, form: str, is_quiet: bool = True, /, **options: object) -> Any:
        """The result in one of the forms of src/python-server/forms.ts."""
        table = self.query.table
        steps = [dict(step, key=handle.key) for handle, step in self._steps]
        request = dict(table=table.handle.key, question=self.question, steps=steps, form=form, options=options)
        return ask(request, partial(table.supply, self.query.source), is_quiet)

    def rows(self, links: NDArray[np.int32]) -> DataFrame:
        """The frame's rows of some links, as they were when the question was asked."""
        source, rows = self.query.source, links if self.data["rows"] is None else self.data["rows"][links]
        restored = self.query.table.changed(source) if len(self._steps) > 1 else {}
        return source.with_columns(source.rows(rows), {name: source.take(own, rows) for name, own in restored.items()})

    def table(self, columns: Iterable[tuple[str, Any]]) -> DataFrame:
        return self.query.source.table(columns)

    def nodes(self, way: Hashable, nodes: NDArray[np.int32] | slice, /, **figures: Any) -> DataFrame:
        """A table of some nodes: `id`, `label` if they have one, and then the figures."""
        labels = self.data["sets"][self.set_of(way)].get("labels")
        named = {"label": np.array(labels, object)[nodes]} if labels else {}
        return self.table({"id": self.own_ids(way, nodes), **named, **figures}.items())

    def set_of(self, way: Hashable) -> int:
        """The position of the node set of a way or mode."""
        names = {name: at for at, own in enumerate(self.data["sets"]) for name in [*own["ways"], own["name"]]}
        if str(way) not in names:
            raise MultiwayError(f"unknown way {way!r}; the ways are {', '.join(names)}")
        return names[str(way)]

    def ids(self, way: Hashable, nodes: NDArray[np.int32]) -> list[Any]:
        """The IDs of some of the child's nodes, as Python's values. The number -1 stands for a missing end."""
        own = self.data["sets"][self.set_of(way)]
        ids = pd.Series(own["bins"]) if "bins" in own else self.query.table.ids(own["ways"])
        taken = ids.array.take(own["numbers"][nodes], allow_fill=True)
        return self.query.source.values_of(pd.Series(taken, dtype=object if ids.dtype == object else None))

    def own_ids(self, way: Hashable, nodes: NDArray[np.int32] | slice) -> Column:
        """The same IDs as a column of the frame's own library and type."""
        own, source = self.data["sets"][self.set_of(way)], self.query.source
        if "bins" in own:
            return source.take(source.column_of(own["bins"]), own["numbers"][nodes])
        return self.query.table.own_ids(source, own["ways"], own["numbers"][nodes])

    def shuffled(self) -> DataFrame:
        """The rows of a shuffle. Each way keeps its type, unless it has received an ID that the type cannot hold."""
        source, columns = self.query.source, {}
        for way, nodes in self.data["ends"]:
            ends = self.own_ids(way, nodes)
            cast = source.exactly_as(ends, source.type_of(source.column(way))) if way in source.names else None
            columns[way] = ends if cast is None else cast
        return source.with_columns(self.rows(self.data["links"]), columns)


def names_of(names: Names) -> list[str]:
    return [str(name) for name in names] if isinstance(names, Iterable) and not isinstance(names, str) else [str(names)]


def _listed(conditions: Conditions | None) -> object:
    return _texts("conditions", conditions) if isinstance(conditions, Iterable) or callable(conditions) else conditions


def _texts(what: str, given: Any) -> list[str]:
    texts = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    for text in texts:
        if not isinstance(text, str):
            example = {"filter": "rating >= 4", "bin": "date: year"}.get(what, "user: degree >= 5")
            raise TypeError(f"{what} takes texts such as {example!r}, not {type(text).__name__}")
    return texts
