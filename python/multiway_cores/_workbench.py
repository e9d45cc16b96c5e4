"""The workbench, and the core that it shows."""
from __future__ import annotations

from functools import cached_property
from typing import Any

from ._answer import Answer
from ._chart import Chart
from ._findings import Block, Blocks
from ._hotspots import Hotspots
from ._options import Conditions
from ._results import Core, Result


class Workbench(Result):
    """
    The workbench, which is live when it ends a notebook's cell.

    Where anywidget is installed, `conditions`, `core` and `selection` follow the screen, and setting one of the first
    two moves the screen. Without it, nothing returns from the screen, so they are those that it starts with.
    """

    _known: tuple[object, Core] | None = None
    _selected: tuple[object, Block] | None = None

    @cached_property
    def state(self) -> dict[str, Any]:
        """
        Internal, and no part of the interface: what the widget and its page exchange. It has the `conditions`, the
        `weight`, the keywords that make `links` of the rows, the page's `preset`, and the search of a selected `block`.
        """
        return dict(self._answer.get("state"))

    @property
    def conditions(self) -> list[str]:
        """The conditions on screen, as texts. They can be set in any form that `core` takes."""
        return list(self.state["conditions"])

    @conditions.setter
    def conditions(self, conditions: Conditions) -> None:
        core = self._core_at(conditions)
        texts = list(core.conditions)
        state = {**self.state, "conditions": texts, "preset": {**self.state["preset"], "conditions": texts}}
        state.pop("block", None)
        self._known = state, core
        self.state = state

    @property
    def core(self) -> Core:
        """The core at the thresholds on screen."""
        state = self.state
        if not self._known or self._known[0] != state:
            self._known = state, self._core_at(state["conditions"])
        return self._known[1]

    @core.setter
    def core(self, core: Core) -> None:
        self.conditions = core.conditions

    @property
    def selection(self) -> Block | Core:
        """The block that was clicked, or else the core."""
        state = self.state
        if not state.get("block"):
            return self.core
        if not self._selected or self._selected[0] != state:
            search = state["block"]
            answer = self._answer.query.with_links(state["links"]).ask(search["name"], True, **search["options"])
            blocks: Hotspots | Blocks = Hotspots(answer) if search["name"] == "hotspots" else Blocks(answer)
            self._selected = state, blocks[search["rank"] - 1]
        return self._selected[1]

    def plot(self, **options: Any) -> Chart:
        """The chart of its core."""
        return self.core.plot(**options)

    def _core_at(self, conditions: Conditions) -> Core:
        query = self._answer.query.with_links(self.state["links"])
        weighing = {"weight": self.state["weight"]} if "weight" in self.state else {}
        return Core(query.ask("core", True, conditions, **weighing))


def opened(answer: Answer) -> Workbench:
    """A widget if anywidget is installed, and otherwise a plain frame."""
    try:
        from ._widget import Widget
    except ImportError:
        bench = Workbench(answer)
        # One that is too large for a cell is refused now, at the line of the call.
        bench._repr_html_()
        return bench
    return Widget(answer)
