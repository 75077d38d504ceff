# SPDX-License-Identifier: GPL-3.0-or-later
"""Carries fields from one mesh to another, by mapFields."""

import shutil
from collections.abc import Iterable
from pathlib import Path

from foamtools import foamfiles, references
from foamtools.workspace import CaseError, Workspace


def stage(workspace: Workspace, case: Path, fields: Iterable[Path]) -> Path:
    """A passing case on the mesh of another, with just these fields at time 0."""
    staged = workspace.scratch()
    shutil.copytree(case / "system", staged / "system")
    for folder in ("constant", references.FOLDER):
        (staged / folder).symlink_to(case / folder)
    (staged / "0").mkdir()
    for field in fields:
        shutil.copyfile(field, staged / "0" / field.name)
    return staged


def map_cells(workspace: Workspace, source: Path, target: Path) -> None:
    """From a staged case, which is used up, into the first time of another. That keeps its boundary conditions."""
    (target / "system/mapFieldsDict").write_text(
        foamfiles.header("mapFieldsDict") + "patchMap ();\ncuttingPatches ();\n"
    )
    for case in (source, target):
        foamfiles.override(
            case / "system/controlDict", "startFrom firstTime;\ntimeFormat general;\nwriteFormat binary;"
        )
    workspace.tool(target, "mapFields", str(source), "-sourceTime", "0", "-mapMethod", "cellPointInterpolate")
    shutil.rmtree(source)


def start_from(workspace: Workspace, solved: Path, case: Path) -> None:
    names = {file.name.removesuffix(".gz") for file in foamfiles.time_folders(case)[0].iterdir()}
    fields = [file for file in foamfiles.time_folders(solved)[-1].iterdir() if file.name in names and file.is_file()]
    try:
        map_cells(workspace, stage(workspace, solved, fields), case)
    except CaseError:
        print("  mapFields failed, so this mesh starts from the case's own fields")
