"""What the functions return. Each shows itself as text, and in a notebook as HTML."""
from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from typing import Any

import pandas as pd

from ._query import Keep, Query


class Result:
    def __init__(self, query: Query, answer: Any) -> None:
        self._query = query
        self._answer = answer

    def _display(self) -> dict[str, str]:
        """`text` and `html`, as the command wrote and escaped them."""
        return dict(self._answer["displays"][0])

    def _ids(self, way: Hashable, by_set: list[Any] | None = None) -> pd.Series:
        """The IDs of a way's nodes, or of those whose numbers are listed for its node set."""
        at = self._position(way)
        numbers = self._answer["numbers"][at][1]
        return self._query.table.ids(way, numbers if by_set is None else numbers[by_set[at]])

    def _position(self, way: Hashable) -> int:
        return [name for name, _ in self._answer["numbers"]].index(self._query.table.set_of(way))

    def __repr__(self) -> str:
        return self._display()["text"]

    def _repr_html_(self) -> str:
        return _without_formulas(self._display()["html"])


def _without_formulas(html: str) -> str:
    """A notebook would typeset whatever lies between two dollar signs."""
    return f'<div class="tex2jax_ignore mathjax_ignore">{html}</div>'


class Subnetwork(Result):
    def __init__(self, query: Query, answer: Any) -> None:
        super().__init__(query, answer)
        links, rows = answer["links"], answer["rows"]
        #: The frame's own rows that lie in it, in their order, with their index and types.
        self.rows: pd.DataFrame = query.table.frame.take(links if rows is None else rows[links])

    def ids(self, way: Hashable) -> list[Any]:
        """The members of a way or mode, as they first appear in the frame."""
        return list(self._ids(way, self._answer["members"]).tolist())


class Core(Subnetwork):
    """The largest selection in which every node meets the conditions on its way."""

    def __init__(self, query: Query, answer: Any, largest: bool = False) -> None:
        super().__init__(query, answer)
        #: The conditions that it meets, as text.
        self.conditions: list[str] = list(answer["conditions"])
        #: The smallest value of a member under each condition; infinite where the way has no member.
        self.order: list[float] = answer["order"]
        self._largest = largest

    def values(self, condition: int) -> pd.DataFrame:
        """The members' `id` and `value` under a condition, given by its position from 0."""
        way, values = self._answer["values"][condition]
        return pd.DataFrame({"id": self._ids(way, self._answer["members"]), "value": values})

    def _display(self) -> dict[str, str]:
        answer = self._answer
        # A summary looks for components and repeats, which takes longer than the core does.
        if not answer["displays"]:
            again = self._query.ask("core", answer["conditions"], largest=self._largest, origin=answer.get("origin"))
            answer["displays"] = again["displays"]
        return super()._display()


class Block(Subnetwork):
    """One of the densest blocks."""

    def __init__(self, query: Query, answer: Any) -> None:
        super().__init__(query, answer)
        #: The sum of its links' weights, or their number if there is no weight.
        self.weight: float = answer["weight"]
        #: Its weight, divided by its number of nodes.
        self.density: float = answer["density"]


class Blocks(list[Block]):
    """A list that a notebook shows as HTML."""

    def _repr_html_(self) -> str | None:
        return "".join(block._repr_html_() for block in self) or None


class Nested(Result):
    def __init__(self, query: Query, answer: Any) -> None:
        super().__init__(query, answer)
        #: The conditions, open and fixed, as text.
        self.conditions: list[str] = list(answer["conditions"])

    def _core(self, thresholds: list[float]) -> Core:
        return Core(self._query, self._query.ask("core", self._answer["conditions"], mins=thresholds, isShown=False))


class Decomposition(Nested):
    """The cores at every level."""

    def __init__(self, query: Query, answer: Any) -> None:
        super().__init__(query, answer)
        #: A row for each distinct core: `level`, `links`, the node counts, `weight` if there is one, and `density`.
        self.levels = pd.DataFrame(dict(answer["levels"]))

    def nodes(self, way: Hashable) -> pd.DataFrame:
        """The nodes of a way or mode: `id`, and `core`, which is NaN for a node that is in no core."""
        return pd.DataFrame({"id": self._ids(way), "core": self._answer["cores"][self._position(way)]})

    def at(self, level: float) -> Core:
        """The core in which every open condition has this threshold."""
        return self._core([level] * len(self._answer["conditions"]))

    @cached_property
    def main(self) -> Core:
        """The last core that has a link."""
        return self.at(self._answer["mainLevel"])


class Stairs(Nested):
    """The highest thresholds. `t1` belongs to the first open condition, `t2` to the second, and so on."""

    def __init__(self, query: Query, answer: Any, keep: Keep | None) -> None:
        super().__init__(query, answer)
        #: A row for each corner: the thresholds, `links`, the node counts, and `notable`.
        self.corners = pd.DataFrame(dict(answer["corners"]))
        self._keep = keep

    def at(self, *thresholds: float) -> Core:
        """The core at a threshold for each open condition. They need not be a corner."""
        count = self._answer["open"]
        if len(thresholds) != count:
            raise TypeError(f"at takes {count} thresholds, one for each open condition, not {len(thresholds)}")
        return self._core(list(thresholds))

    @cached_property
    def _chart(self) -> str:
        conditions, steps = self._answer["conditions"], self._answer["steps"]
        return str(self._query.ask("chart", conditions, keep=self._keep, steps=steps)["html"]) if steps else ""

    def _repr_html_(self) -> str:
        return _without_formulas(self._display()["html"] + self._chart)


class Workbench(Result):
    """The workbench, which is live when it ends a notebook's cell."""
