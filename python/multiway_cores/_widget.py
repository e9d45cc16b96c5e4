"""The workbench as an anywidget. It holds the same sandboxed page as the plain frame, and relays its state."""
from __future__ import annotations

import os
from contextlib import suppress
from html import escape
from pathlib import Path
from typing import Any

import anywidget
import traitlets
from IPython.display import DisplayHandle, display

from ._answer import Answer
from ._errors import MultiwayError
from ._results import without_formulas
from ._workbench import Workbench


class Widget(Workbench, anywidget.AnyWidget):  # type: ignore[misc]
    # The page is not in `_esm`, since anywidget gives up on a module that takes two seconds to load.
    _esm = Path(__file__).with_name("_widget.js").read_text(encoding="utf-8")
    _view = traitlets.Dict().tag(sync=True)
    state = traitlets.Dict().tag(sync=True)

    def __init__(self, answer: Answer) -> None:
        Workbench.__init__(self, answer)
        self._stills: list[DisplayHandle] = []
        view = {**answer.get("page"), "stillClass": f"multiway-{os.urandom(6).hex()}"}
        anywidget.AnyWidget.__init__(self, _view=view, state=answer.get("state"))
        self.observe(self._redraw, "state")

    def _ipython_display_(self) -> None:
        """A saved notebook keeps no widget. So a picture follows as an output of its own, which a live widget hides."""
        data, metadata = self._repr_mimebundle_()
        display(data, metadata=metadata, raw=True)
        self._stills.append(DisplayHandle())
        self._stills[-1].display(self._still(), raw=True)

    def _redraw(self, _: Any) -> None:
        for handle in self._stills:
            handle.update(self._still(), raw=True)

    def _still(self) -> dict[str, str]:
        parts = [escape("; ".join(self.conditions))]
        # One way has no matrix.
        with suppress(MultiwayError):
            parts = [self.core._html, self.plot()._repr_html_()]
        note = "<p>To bring the workbench to life, run the cell.</p>"
        return {"text/html": without_formulas(f'<div class="{self._view["stillClass"]}">{"".join(parts)}{note}</div>')}
