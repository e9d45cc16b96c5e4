"""The child's answers, and the way back from its numbers to rows and IDs."""
from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _files
from ._child import Handle
from ._errors import MultiwayError
from ._source import Column, DataFrame

if TYPE_CHECKING:
    from ._query import Query

Steps = list[tuple[Handle, dict[str, Any]]]


class Answer:
    """
    A result that the child holds, and its data. It is known by how it came about: a question, and steps from its result
    to another, such as to the core at a level. So a child that has lost it can compute it again.
    """

    def __init__(self, query: Query, question: dict[str, Any], steps: Steps, data: dict[str, Any]) -> None:
        self.query, self.question, self._steps, self.data = query, question, steps, data

    @staticmethod
    def to(query: Query, question: dict[str, Any], is_quiet: bool) -> Answer:
        answer = Answer(query, question, [(Handle(), {})], {})
        answer.data = answer.get("data", is_quiet)
        if "settled" in answer.data:
            # A second search with a time limit might end at other thresholds.
            question["settled"] = answer.data["settled"]
        return answer

    def then(self, data: dict[str, Any] | None = None, /, **step: object) -> Answer:
        """A result that follows from this one. Its `data` may be known already."""
        shared = {"rows": self.data["rows"], "sets": self.data["sets"]}
        answer = Answer(self.query, self.question, [*self._steps, (Handle(), step)], shared)
        answer.data.update(answer.get("data", False) if data is None else data)
        return answer

    def with_columns(self, names: list[str]) -> Answer:
        """The same result, in a network that has these columns too. That of a file has them all."""
        if not names or self.query.files:
            return self
        question = {**self.question, "columns": [*self.question.get("columns", []), *names]}
        return Answer(self.query, question, [(Handle(), step) for _, step in self._steps], self.data)

    def get(self, form: str, is_quiet: bool = True, /, **options: object) -> Any:
        """The result in one of the forms of src/python-server/forms.ts."""
        steps = [dict(step, key=handle.key) for handle, step in self._steps]
        return self.query.send(dict(question=self.question, steps=steps, form=form, options=options), is_quiet)

    def rows(self, links: NDArray[np.int32]) -> DataFrame:
        """The rows of some links, as they were when the question was asked."""
        if self.query.files:
            return _files.frame_of(self.get("rows", links=links))
        source, rows = self.query.source, self._rows_of(links)
        restored = self.query.table.changed(source) if len(self._steps) > 1 else {}
        return source.with_columns(source.rows(rows), {name: source.take(own, rows) for name, own in restored.items()})

    def _rows_of(self, links: NDArray[np.int32]) -> NDArray[np.int32]:
        return links if self.data["rows"] is None else np.asarray(self.data["rows"][links])

    def shuffled(self) -> DataFrame:
        """The rows of a shuffle. A column keeps its type, unless it has received a value that the type cannot hold."""
        rows, source = self.rows(self.data["links"]), self.query.source
        if self.query.files:
            return rows
        columns = {way: self.own_ids(way, nodes) for way, nodes in self.data["ends"]}
        for name, own in self.data["labelled"]:
            are_cells = isinstance(own, list)
            columns[name] = source.column_of(own) if are_cells else source.take(source.column(name), self._rows_of(own))
        for name in set(columns) & set(source.names):
            cast = source.exactly_as(columns[name], source.type_of(source.column(name)))
            columns[name] = columns[name] if cast is None else cast
        return source.with_columns(rows, columns)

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
        own, numbers, more = self._numbers(way, nodes)
        ids = self.query.table.ids(own["ways"]) if own["known"] is not None else _files.column_of(more)
        if own["known"] is not None and more:
            ids = pd.concat([ids.astype(object), pd.Series(more).astype(object)])
        taken = ids.array.take(numbers, allow_fill=True)
        return self.query.source.values_of(pd.Series(taken, dtype=object if ids.dtype == object else None))

    def own_ids(self, way: Hashable, nodes: NDArray[np.int32] | slice) -> Column:
        """The same IDs as a column of the frame's own library and type."""
        (own, numbers, more), source = self._numbers(way, nodes), self.query.source
        if own["known"] is None:
            return source.take(source.column_of(_files.column_of(more) if self.query.files else more), numbers)
        ids = self.query.table.own_ids(source, own["ways"])
        # Among the frame's own IDs, a missing end comes last. Those that the frame lacks follow it.
        shifted = np.where(numbers < own["known"], numbers, numbers + len(ids) - own["known"])
        rows = np.where(numbers < 0, len(ids) - 1, shifted)
        return source.take(source.stacked([ids, source.column_of(more)]) if more else ids, rows)

    def _numbers(self, way: Hashable, nodes: NDArray[np.int32] | slice) -> tuple[Any, NDArray[np.int32], list[Any]]:
        """A node set, our numbers for some of its nodes, and if those need them, the IDs that only the child has."""
        at = self.set_of(way)
        own = self.data["sets"][at]
        numbers = own["numbers"][nodes]
        if own["known"] is not None and not (numbers >= own["known"]).any():
            return own, numbers, []
        if "more" not in own:
            own["more"] = self.get("ids", set=at)
        return own, numbers, own["more"]
