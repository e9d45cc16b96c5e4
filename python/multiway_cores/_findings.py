"""Blocks, tests against chance, and timelines."""
from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any, SupportsIndex, TypeVar, overload

import numpy as np
import pandas as pd

from ._answer import Answer
from ._cells import label_of
from ._errors import MultiwayError
from ._options import ColumnName, without_unset
from ._results import Core, Decomposition, Nested, Result, Subnetwork
from ._source import DataFrame


# pandas makes a row of each dataclass in a list, so `pd.DataFrame(blocks)` has these fields as its columns.
@dataclass(init=False, repr=False, eq=False)
class Block(Subnetwork):
    """One of the densest or the most surprising blocks."""

    #: Its number in the search, from 1.
    block: int
    #: The number of its links.
    links: int
    #: The sum of its links' weights, or their number if there is no weight.
    weight: float
    #: The weight that its members' sizes would explain.
    expected: float
    #: Its weight, divided by the expected one.
    lift: float
    #: How surprising it is. Above 3, it is unlikely to have arisen by chance.
    score: float
    #: Its most telling members, or its rule, in one line. `ids` and `nodes` give all the members.
    members: str

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        row = answer.data["row"].values()
        self.block, self.links, self.weight, self.expected, self.lift, self.score, self.members = row
        #: Its weight, divided by its number of nodes.
        self.density: float = answer.data["density"]

    def nodes(self, way: Hashable) -> DataFrame:
        """The members, the most telling first: `id`, any `label`, and their `weight`, `expected` and `lift`."""
        answer = self._answer
        own = answer.data["standing"][answer.set_of(way)]
        with np.errstate(all="ignore"):
            lift = own["weight"] / own["expected"]
        return answer.nodes(way, own["nodes"], weight=own["weight"], expected=own["expected"], lift=lift)


One = TypeVar("One", bound=Block)
Same = TypeVar("Same", bound="ListOfBlocks[Any]")


class ListOfBlocks(Result, list[One]):
    """A list that shows itself, can be drawn, and gives frames. A slice of it is such a list too."""

    _item: type[One]

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        self.extend(self._item(answer.then(data, blocks=[at])) for at, data in enumerate(answer.data["blocks"]))

    @property
    def table(self) -> DataFrame:
        """A row for each block: `block`, `links`, `weight`, `expected`, `lift`, `score`, and `members` or `rule`."""
        text = "rule" if self._answer.question["verb"] == "hotspots" else "members"
        names = ["block", "links", "weight", "expected", "lift", "score", text]
        return self._answer.table((name, [block._answer.data["row"][name] for block in self]) for name in names)

    @property
    def rows(self) -> DataFrame:
        """The rows of all the blocks, in their order, with the column `block`. A row comes once for each hotspot."""
        answer = self._picked(self)
        links = np.concatenate([np.zeros(0, np.int32), *(block._answer.data["links"] for block in self)])
        numbers = np.repeat(np.array([own.block for own in self], np.int64), np.array([own.links for own in self], int))
        order, source = np.argsort(links, kind="stable"), answer.query.source
        rows = answer.rows(links[order])
        taken = list(rows.columns) if answer.query.files else source.names
        names = ["block", *(f"block_{suffix}" for suffix in range(2, len(taken) + 2))]
        name = next(name for name in names if name not in taken)
        return source.with_columns(rows, {name: source.column_of(numbers[order])})

    def nodes(self, way: Hashable) -> DataFrame:
        """Every node: `id`, the `block` that it fits best, if any does, and whether it is a `member`."""
        answer = self._picked(self)
        homes = answer.get("homes", way=answer.data["sets"][answer.set_of(way)]["name"])
        return answer.nodes(way, slice(None), **homes)

    @overload
    def __getitem__(self, at: SupportsIndex) -> One: ...
    @overload
    def __getitem__(self: Same, at: slice) -> Same: ...

    def __getitem__(self, at: SupportsIndex | slice) -> Any:
        if not isinstance(at, slice):
            return super().__getitem__(at)
        part = type(self).__new__(type(self))
        part.extend(super().__getitem__(at))
        # The summaries that were kept are those of the whole list.
        vars(part).update({name: own for name, own in vars(self).items() if name not in ("_text", "_html")})
        part._answer = self._picked(part)
        return part

    def _picked(self, blocks: Sequence[Block]) -> Answer:
        return _together(self._answer, [block._answer for block in blocks])


class Blocks(ListOfBlocks[Block]):
    """The densest or the most surprising blocks."""

    _item = Block


class Chance(Result):
    """A result's figure beside those of shuffles."""

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        data = answer.data
        #: The figure of the result itself.
        self.observed: float = data["observed"]
        #: That of each shuffle.
        self.samples: list[float] = list(data["samples"])
        #: Their mean.
        self.expected: float = data["expected"]
        #: Their central 95%.
        self.range: tuple[float, float] = (data["range"][0], data["range"][1])
        #: The observed figure, divided by the expected one.
        self.ratio: float = data["ratio"]
        #: The share of the shuffles, and the frame itself, whose figure is at least as high.
        self.p: float = data["p"]
        #: For a decomposition, each level's links beside their mean and range in shuffles.
        self.levels: DataFrame | None = answer.table(data["levels"]) if data["levels"] else None

    def nodes(self, way: Hashable) -> DataFrame:
        """Each node's `value`, which is its core value or 1 for a member, and the mean `expected` in shuffles."""
        answer = self._answer
        at = answer.set_of(way)
        return answer.nodes(way, slice(None), value=answer.data["values"][at], expected=answer.data["means"][at])


def tested(result: Core | Decomposition | Block | Sequence[Block], **options: Any) -> Chance | list[Chance]:
    """The test of a result, or those of some blocks on the same shuffles."""
    is_list = isinstance(result, Sequence) and all(isinstance(own, Block) for own in result)
    if isinstance(result, (Core, Decomposition, Block)):
        answer = result._answer
    elif not is_list:
        kind = type(result).__name__
        raise TypeError(f"chance takes a core, a decomposition, a block or a list of blocks, not a {kind}")
    elif not result:
        return []
    else:
        if len({block._answer._steps[0][0].key for block in result}) > 1:
            raise MultiwayError("chance takes several results only if they are the blocks of one search")
        answer = _together(result[0]._answer, [block._answer for block in result])
    values = [own for value in options.values() for own in (value if isinstance(value, list) else [value])]
    answer = answer.with_columns([own for own in values if isinstance(own, ColumnName)])
    answer = answer.then(chance=without_unset(options))
    tests = [Chance(answer.then(data, test=at)) for at, data in enumerate(answer.data["tests"])]
    return tests if is_list else tests[0]


def _together(first: Answer, blocks: list[Answer]) -> Answer:
    """Some blocks as one result. `first` is their search, or anything that followed from it."""
    search = Answer(first.query, first.question, first._steps[:1], first.data)
    return search.then({}, blocks=[block._steps[1][1]["blocks"][0] for block in blocks])


class Timeline(Nested):
    """The core of each period."""

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        #: A row for each `period`: the `total` of its window, its core's `links` and node counts, `joined` and `left`.
        self.periods: DataFrame = answer.table(answer.data["periods"])

    def at(self, period: Any) -> Core:
        """The core of a period, given by its name or by any time within it."""
        return Core(self._answer.then(at=[label_of(period)]))

    def nodes(self, way: Hashable) -> DataFrame:
        """The nodes that are ever a member: their `first` and `last` period, `periods`, and longest `run`."""
        answer = self._answer
        own, names = answer.data["nodes"][answer.set_of(way)], pd.Series(answer.data["periods"][0][1])
        first, last = (names.take(own[end]).reset_index(drop=True) for end in ("first", "last"))
        return answer.nodes(way, own["members"], first=first, last=last, periods=own["periods"], run=own["run"])
