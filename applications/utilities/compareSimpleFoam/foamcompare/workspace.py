# SPDX-License-Identifier: GPL-3.0-or-later
"""The new folder that holds a comparison, and the copies of the case in it."""

import itertools
import re
import shutil
import tempfile
from pathlib import Path

from . import foamfiles, logs
from .running import run

_RESULTS = re.compile(r"processors?\d.*|postProcessing|VTK|runs|comparison(-\d+)?|log(\..*)?|.*\.foam|\..*")


class CaseError(Exception):
    """The case cannot be compared, for the reason given."""


class Workspace:
    def __init__(self, case: Path) -> None:
        self.case = case.resolve()
        if not (self.case / "system/controlDict").is_file():
            raise CaseError(f"{self.case} has no system/controlDict. Run this in a case folder, or give -case.")
        starts = foamfiles.time_folders(self.case) or list(self.case.glob("0.orig"))
        if not starts:
            raise CaseError(f"{self.case} has no folder 0 with the starting fields.")
        self.start = starts[0]

        names = itertools.chain(["comparison"], (f"comparison-{n}" for n in itertools.count(2)))
        self.folder = next(self.case / name for name in names if not (self.case / name).exists())
        self.folder.mkdir()
        # OpenFOAM's programs stop at a space or a quote in a path, so they are given a link.
        self._temporary = tempfile.TemporaryDirectory(prefix="compareSimpleFoam")
        self.link = Path(self._temporary.name) / "comparison"
        self.link.symlink_to(self.folder)

    def __enter__(self) -> "Workspace":
        return self

    def __exit__(self, *exception: object) -> None:
        self._temporary.cleanup()

    def copy_case(self, name: str) -> Path:
        """The case at its start, without results. Links are followed, so nothing is written through them."""
        copy = self.link / name
        left_out = {path.name for path in foamfiles.time_folders(self.case)}
        shutil.copytree(
            self.case,
            copy,
            copy_function=shutil.copyfile,
            ignore_dangling_symlinks=True,
            ignore=lambda folder, names: [
                n for n in names if Path(folder) == self.case and (n in left_out or _RESULTS.fullmatch(n))
            ],
        )
        shutil.copytree(self.start, copy / self.start.name.replace(".orig", ""), copy_function=shutil.copyfile)
        return copy

    def tool(self, copy: Path, *command: str) -> str:
        """Runs one of OpenFOAM's utilities in a copy."""
        done = run(self.link.parent, [*command, "-case", str(copy)])
        if done.status != 0:
            raise CaseError(f"{command[0]} failed.\n{logs.failure_reason(done.log, done.status)}")
        return done.log
