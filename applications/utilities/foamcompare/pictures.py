# SPDX-License-Identifier: GPL-3.0-or-later
"""Has ParaView draw the fields, where it is installed."""

import os
import shutil
from collections.abc import Sequence
from pathlib import Path

from foamtools.running import run
from foamtools.workspace import Workspace


def render(workspace: Workspace, solvers: Sequence[str]) -> tuple[dict[str, bytes], str]:
    """PNG images by field name, or else a note on why there are none."""
    # Two comparisons at once would pick the same display, and a reset would drop ParaView's second connection.
    server = [
        f"--server-num={100 + os.getpid() % 800}",
        "--auto-servernum",
        "--server-args=-screen 0 1280x1024x24 -noreset",
    ]
    display = ["xvfb-run", *server] if shutil.which("xvfb-run") else []
    if not shutil.which("pvbatch") or not (display or os.environ.get("DISPLAY")):
        return {}, "There are no pictures, since pvbatch or a display is missing (Debian: python3-paraview and xvfb)."
    print("Rendering pictures".ljust(50), flush=True)
    case = workspace.link / "difference"
    groups = [group for name in "Up" for group in ([f"{name}_{solver}" for solver in solvers], [f"{name}_difference"])]
    done = run(
        case,
        [
            *display,
            "pvbatch",
            str(Path(__file__).with_name("render.py")),
            str(case / "difference.foam"),
            str(case),
            *map(",".join, groups),
        ],
    )
    if done.status != 0:
        return {}, "There are no pictures, since pvbatch failed: " + done.log[-400:]
    return {name: (case / f"{name}.png").read_bytes() for group in groups for name in group}, ""
