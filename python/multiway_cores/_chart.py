"""A chart that the child has drawn."""
from __future__ import annotations

import base64
import os
from pathlib import Path

from ._errors import MultiwayError


class Chart:
    """It shows itself when it ends a notebook's cell."""

    def __init__(self, svg: str) -> None:
        #: The text of its SVG file.
        self.svg = svg

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it as an SVG file."""
        if Path(path).suffix.lower() != ".svg":
            raise MultiwayError(f"a chart is saved as .svg, not as {os.fspath(path)}")
        Path(path).write_bytes(self.svg.encode(errors="replace"))

    def __repr__(self) -> str:
        return "A chart. Show it in a notebook, or save it as .svg."

    def _repr_svg_(self) -> str:
        return self.svg

    def _repr_html_(self) -> str:
        """As an image, which even a notebook that is not trusted shows."""
        data = base64.b64encode(self.svg.encode(errors="replace")).decode()
        return f'<img alt="A chart" style="max-width: 100%" src="data:image/svg+xml;base64,{data}">'
