"""What the functions return. Each shows itself as text, and in a notebook as HTML."""
from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from typing import Any

from ._answer import Answer
from ._chart import Chart
from ._errors import warn
from ._options import Names, as_columns
from ._source import DataFrame


class Result:
    def __init__(self, answer: Answer) -> None:
        self._answer = answer

    def plot(self, **options: Any) -> Chart:
        """Its usual chart. The options are those of that chart in JavaScript, such as `width` and `title`."""
        return Chart(self._answer.get("svg", **options))

    # A summary may take longer than the result did, so it waits until it is shown.
    @cached_property
    def _text(self) -> str:
        return str(self._answer.get("text"))

    @cached_property
    def _html(self) -> str:
        return without_formulas(self._answer.get("html"))

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str | None:
        return self._html


def without_formulas(html: str) -> str:
    """A notebook would typeset whatever lies between two dollar signs."""
    return f'<div class="tex2jax_ignore mathjax_ignore">{html}</div>'


class Subnetwork(Result):
    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        #: The frame's own rows that lie in it, in their order, with their types, and in pandas with their index.
        self.rows: DataFrame = answer.rows(answer.data["links"])

    def ids(self, way: Hashable) -> list[Any]:
        """The members of a way or mode, as they first appear in the frame."""
        return self._answer.ids(way, self._members(way))

    def describe(self, columns: Names | None = None) -> DataFrame:
        """
        What else its rows have in common: a `column`, a `test` on it, and the shares that pass `inside` and `outside`.

        The default is every column and node attribute that did not select it. If one explains most of the lift, a
        warning says so.
        """
        found = self._answer.get("description", **({} if columns is None else {"columns": as_columns(columns)}))
        for message in found["warnings"]:
            warn(message)
        return self._answer.table(found["table"])

    def _members(self, way: Hashable) -> Any:
        return self._answer.data["members"][self._answer.set_of(way)]


class Core(Subnetwork):
    """The largest selection in which every node meets the conditions on its way."""

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        #: The conditions that it meets, as text.
        self.conditions: list[str] = list(answer.data["conditions"])
        #: The smallest value of a member under each condition; infinite where the way has no member.
        self.order: list[float] = answer.data["order"]
        #: False only if a time limit stopped the search for its thresholds.
        self.is_proven: bool = answer.data["isProven"]

    @cached_property
    def lift(self) -> float:
        """Its weight, divided by what its members' sizes would explain. At 1, they explain it all."""
        return float(self._answer.get("lift"))

    def values(self, condition: int) -> DataFrame:
        """The members' `id` and `value` under a condition, given by its position from 0."""
        way, values = self._answer.data["values"][condition]
        return self._answer.nodes(way, self._members(way), value=values)


class Nested(Result):
    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        #: The conditions, open and fixed, as text.
        self.conditions: list[str] = list(answer.data["conditions"])


class Decomposition(Nested):
    """The cores at every level."""

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        #: A row for each distinct core: `level`, `links`, the node counts, `weight` if there is one, and `density`.
        self.levels: DataFrame = answer.table(answer.data["levels"])

    def nodes(self, way: Hashable) -> DataFrame:
        """The nodes of a way or mode: `id`, and `core`, which is missing for a node that is in no core."""
        answer = self._answer
        return answer.nodes(way, slice(None), core=answer.data["cores"][answer.set_of(way)])

    def at(self, level: float) -> Core:
        """The core in which every open condition has this threshold."""
        return Core(self._answer.then(at=[level]))

    @cached_property
    def main(self) -> Core:
        """The last core that has a link."""
        return self.at(self._answer.data["mainLevel"])


class Stairs(Nested):
    """The highest thresholds. `t1` belongs to the first open condition, `t2` to the second, and so on."""

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        #: A row for each corner: the thresholds, `links`, the node counts, and `notable`.
        self.corners: DataFrame = answer.table(answer.data["corners"])

    def at(self, *thresholds: float) -> Core:
        """The core at a threshold for each open condition. They need not be a corner."""
        count = self._answer.data["open"]
        if len(thresholds) != count:
            raise TypeError(f"at takes {count} thresholds, one for each open condition, not {len(thresholds)}")
        return Core(self._answer.then(at=thresholds))
