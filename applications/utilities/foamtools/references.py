# SPDX-License-Identifier: GPL-3.0-or-later
"""Makes a copy of a case find the files that the case refers to, wherever the copy lies."""

import os
import re
from pathlib import Path
from typing import Optional

FOLDER = "fromOutside"
"""Of the copy, for the files that lie outside the case"""

_QUOTED = re.compile(rb'(#s?include(?:IfPresent)?\s*|\bfile(?:Name)?\s+)?"([^"\n\0]+)"')
_GEOMETRY = ("polyMesh", "triSurface", "boundaryData")
_CASE = re.compile(r"^(<case>|\$FOAM_CASE\b|\$\{FOAM_CASE\})")


class _Relocation:
    def __init__(self, case: Path, copy: Path) -> None:
        self._case, self._copy = case, copy
        self._brought: dict[Path, str] = {}

    def _target(self, text: str, folder: Path) -> Optional[Path]:
        """The file that a path names in the case itself, if there is one."""
        text = re.sub(r"^<(constant|system)>", r"<case>/\1", re.sub(r"^\./", "<case>/", text))
        from_case = _CASE.match(text)
        rest = os.path.expandvars(text[from_case.end() :].lstrip("/") if from_case else os.path.expanduser(text))
        path = (self._case if from_case else folder) / rest
        # Through a link, ".." may lead elsewhere than it reads
        return next((each for each in (Path(os.path.normpath(path)), path) if os.path.isfile(each)), None)

    def _bring(self, file: Path) -> str:
        """Its path within the copy."""
        if file.is_relative_to(self._case) and ".." not in file.parts:
            inside = file.relative_to(self._case)
            if (self._copy / inside).is_file():
                return inside.as_posix()
        if file not in self._brought:
            folder = self._copy / FOLDER
            folder.mkdir(exist_ok=True)
            brought = folder / f"{len(list(folder.iterdir()))}_{re.sub(r'[^A-Za-z0-9.]', '_', file.name)}"
            self._brought[file] = f"{FOLDER}/{brought.name}"
            brought.write_bytes(file.read_bytes())
            self.rewrite(brought, file)
        return self._brought[file]

    def rewrite(self, file: Path, original: Path) -> None:
        def relocated(found: "re.Match[bytes]") -> bytes:
            keyword, text = found[1] or b"", os.fsdecode(found[2])
            # An include is relative to its file, and any other path to where the solver is started
            folder = original.parent if keyword.startswith(b"#") else self._case
            target = self._target(text, folder) if keyword or "/" in text else None
            # A library is found by its full path anyway
            if not target or (not keyword and os.path.isabs(os.path.expandvars(text)) and not _CASE.match(text)):
                return found[0]
            place = self._bring(target)
            if keyword.startswith(b"#") and os.path.normpath(file.parent / text) == str(self._copy / place):
                return found[0]
            return keyword + b'"$FOAM_CASE/' + os.fsencode(place) + b'"'

        data = file.read_bytes()
        changed = _QUOTED.sub(relocated, data)
        if changed != data:
            file.write_bytes(changed)


def relocate(case: Path, copy: Path, folders: dict[str, str]) -> None:
    """`folders` gives the case's own name for each folder of the copy that has another."""
    relocation = _Relocation(case, copy)
    for file in [file for file in copy.rglob("*") if file.is_file() and file.suffix != ".gz"]:
        first, *rest = file.relative_to(copy).parts
        if file.name == "blockMeshDict" or not any(part in _GEOMETRY for part in rest):
            relocation.rewrite(file, case.joinpath(folders.get(first, first), *rest))
