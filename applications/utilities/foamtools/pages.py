# SPDX-License-Identifier: GPL-3.0-or-later
"""The parts of an HTML page that stands alone."""

import base64
import io
from collections.abc import Sequence
from html import escape
from pathlib import Path
from string import Template

from matplotlib.figure import Figure


def image(png: bytes, description: str) -> str:
    return f'<img alt="{escape(description)}" src="data:image/png;base64,{base64.b64encode(png).decode()}">'


def plot(figure: Figure, description: str) -> str:
    data = io.BytesIO()
    figure.savefig(data, format="png", dpi=110)
    return image(data.getvalue(), description)


def table(rows: Sequence[Sequence[str]]) -> str:
    """The first row is the heading."""
    lines = (
        "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in row) + "</tr>"
        for tag, row in zip(["th"] + ["td"] * len(rows), rows)
    )
    return '<div class="wide"><table>' + "".join(lines) + "</table></div>"


def page(title: str, body: Path, **parts: str) -> str:
    """`body` is a template, and `parts` the HTML that goes into it."""
    filled = Template(body.read_text(encoding="utf-8")).substitute(parts)
    frame = Template(Path(__file__).with_name("page.html").read_text(encoding="utf-8"))
    return frame.substitute(title=escape(title), body=filled)
