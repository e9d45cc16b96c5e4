"""Blocks, tests against chance, and timelines."""
from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ._answer import Answer
from ._cells import label_of
from ._errors import MultiwayError
from ._options import ColumnName, without_unset
from ._results import Core, Decomposition, Nested, Result, Subnetwork
from ._source import DataFrame


class Block(Subnetwork):
    """One of the densest or the most surprising blocks."""

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        #: The sum of its links' weights, or their number if there is no weight.
        self.weight: float = answer.data["weight"]
        #: Its weight, divided by its number of nodes.
        self.density: float = answer.data["density"]
        #: The weight that its members' sizes would explain.
        self.expected: float = answer.data["expected"]
        #: Its weight, divided by the expected one.
        self.lift: float = answer.data["lift"]
        #: How surprising it is. Above 3, it is unlikely to have arisen by chance.
        self.score: float = answer.data["score"]

    def nodes(self, way: Hashable) -> DataFrame:
        """The members, the most telling first: `id`, any `label`, and their `weight`, `expected` and `lift`."""
        answer = self._answer
        own = answer.data["standing"][answer.set_of(way)]
        with np.errstate(all="ignore"):
            lift = own["weight"] / own["expected"]
        return answer.nodes(way, own["nodes"], weight=own["weight"], expected=own["expected"], lift=lift)


class Blocks(Result, list[Block]):
    """A list that shows itself, and can be drawn."""

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        self.extend(Block(answer.then(data, blocks=[at])) for at, data in enumerate(answer.data["blocks"]))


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
        answer = _together([block._answer for block in result])
    values = [own for value in options.values() for own in (value if isinstance(value, list) else [value])]
    answer = answer.with_columns([own for own in values if isinstance(own, ColumnName)])
    answer = answer.then(chance=without_unset(options))
    tests = [Chance(answer.then(data, test=at)) for at, data in enumerate(answer.data["tests"])]
    return tests if is_list else tests[0]


def _together(blocks: list[Answer]) -> Answer:
    first = blocks[0]
    if len({block._steps[0][0].key for block in blocks}) > 1:
        raise MultiwayError("chance takes several results only if they are the blocks of one search")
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
