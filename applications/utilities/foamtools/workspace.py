# SPDX-License-Identifier: GPL-3.0-or-later
"""The new folder that holds a utility's work, and the copies of cases in it."""

import itertools
import re
import shutil
import tempfile
from pathlib import Path

from . import foamfiles, logs, references
from .running import run

_RESULTS = re.compile(r"processors?\d.*|postProcessing|VTK|runs|(comparison|meshStudy)(-\d+)?|log(\..*)?|.*\.foam|\..*")


class CaseError(Exception):
    """The work cannot be done on this case, for the reason given."""


def starting_fields(case: Path) -> Path:
    """The folder that a case starts from. It is an error if this is no case."""
    if not (case / "system/controlDict").is_file():
        raise CaseError(f"{case} has no system/controlDict. Run this in a case folder, or give -case.")
    starts = foamfiles.time_folders(case) or list(case.glob("0.orig"))
    if not starts:
        raise CaseError(f"{case} has no folder 0 with the starting fields.")
    return starts[0]


class Workspace:
    def __init__(self, parent: Path, name: str) -> None:
        """Makes the folder `name` in the parent, or else name-2 and so on."""
        names = itertools.chain([name], (f"{name}-{n}" for n in itertools.count(2)))
        self.folder = next(parent / free for free in names if not (parent / free).exists())
        self.folder.mkdir()
        # OpenFOAM's programs stop at a space or a quote in a path, so they are given a link.
        self._temporary = tempfile.TemporaryDirectory(prefix=name)
        self.link = Path(self._temporary.name) / name
        self.link.symlink_to(self.folder)

    def __enter__(self) -> "Workspace":
        return self

    def __exit__(self, *exception: object) -> None:
        self._temporary.cleanup()
        if not any(self.folder.iterdir()):
            self.folder.rmdir()

    def scratch(self) -> Path:
        """A new folder that goes when the work ends."""
        return Path(tempfile.mkdtemp(dir=self.link.parent))

    def copy_case(self, case: Path, copy: Path, with_mesh: bool = True) -> Path:
        """The case at its start, without results. Links are followed, so nothing is written through them."""
        start = starting_fields(case)
        left_out = {path.name for path in foamfiles.time_folders(case)}

        def is_left_out(folder: Path, name: str) -> bool:
            if folder == case:
                return name in left_out or _RESULTS.fullmatch(name) is not None
            return not with_mesh and name in ("polyMesh", "triSurface")

        shutil.copytree(
            case,
            copy,
            copy_function=shutil.copyfile,
            ignore_dangling_symlinks=True,
            ignore=lambda folder, names: [name for name in names if is_left_out(Path(folder), name)],
        )
        shutil.copytree(start, copy / start.name.replace(".orig", ""), copy_function=shutil.copyfile)
        references.relocate(case, copy, {start.name.replace(".orig", ""): start.name})
        return copy

    def tool(self, copy: Path, *command: str) -> str:
        """Runs one of OpenFOAM's utilities in a copy."""
        done = run(self.link.parent, [*command, "-case", str(copy)])
        if done.status != 0:
            raise CaseError(f"{command[0]} failed.\n{logs.failure_reason(done.log, done.status)}")
        return done.log

    def setting(self, copy: Path, file: str, entry: str) -> str:
        """An entry as OpenFOAM reads it, with its macros expanded. Empty if it is missing."""
        return self._look_up(copy, file, "-entry", entry, "-value")

    def keywords(self, copy: Path, file: str) -> list[str]:
        """Those at the top of a file."""
        return self._look_up(copy, file, "-keywords").split()

    def _look_up(self, copy: Path, file: str, *what: str) -> str:
        done = run(self.link.parent, ["foamDictionary", "-case", str(copy), *what, str(copy / file)])
        return done.log.strip() if done.status == 0 else ""
