# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs a program in a case, and measures it."""

import os
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Run:
    status: int
    log: str
    seconds: float
    megabytes: float
    """Peak resident memory, summed over the ranks"""


def run(case: Path, command: Sequence[str], ranks: int = 1, on_line: Callable[[str], None] = lambda line: None) -> Run:
    """No shell is involved, so names stay text."""
    with tempfile.NamedTemporaryFile("r") as peaks:
        # A child of Python would inherit Python's own peak, so GNU time stands between.
        line = ["time", "--quiet", "--append", "--format=%M", "--output", peaks.name, *command]
        if ranks > 1:
            line = ["mpirun", "-np", str(ranks), *line, "-parallel"]
        start = time.perf_counter()
        with subprocess.Popen(
            line,
            cwd=case,
            env={**os.environ, "PWD": str(case)},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
        ) as process:
            log = []
            for output in process.stdout or ():
                log.append(output)
                on_line(output)
        seconds = time.perf_counter() - start
        return Run(process.returncode, "".join(log), seconds, sum(map(int, peaks.read().split())) / 1024)
