# SPDX-License-Identifier: GPL-3.0-or-later
"""Which of OpenFOAM's solvers a case is for."""

import os
import shutil
from pathlib import Path

from foamtools.workspace import CaseError, Workspace

BUOYANT_SOLVERS = ("buoyantBoussinesqSimpleFoam", "buoyantBoussinesqPimpleFoam")
UNSTEADY_SOLVERS = ("pimpleFoam", "pisoFoam", "icoFoam", "nonNewtonianIcoFoam", BUOYANT_SOLVERS[1])


def find_program(name: str) -> str:
    """The stock solver itself, although a launcher of that name may come first on PATH."""
    for folder in os.get_exec_path():
        found = shutil.which(name, path=folder)
        if found and Path(found).resolve().parent.name != "launchers":
            return os.path.abspath(found)
    raise CaseError(f"OpenFOAM's own {name} is not on PATH. Load OpenFOAM's environment.")


def solver_for(workspace: Workspace, case: Path) -> str:
    """The one that controlDict names, or else the one that reads what the case has."""
    link = workspace.scratch() / "case"
    link.symlink_to(case)
    named = workspace.setting(link, "system/controlDict", "application")
    if named in ("simpleFoam", *UNSTEADY_SOLVERS, *BUOYANT_SOLVERS):
        return named

    isothermal = _by_settings(workspace, link)
    solved = {name for name in ("p", "p_rgh") if workspace.setting(link, "system/fvSolution", f"solvers/{name}")}
    return BUOYANT_SOLVERS[isothermal in UNSTEADY_SOLVERS] if solved == {"p_rgh"} else isothermal


def _by_settings(workspace: Workspace, link: Path) -> str:
    schemes = (workspace.setting(link, "system/fvSchemes", f"ddtSchemes/{term}") for term in ("ddt(U)", "default"))
    scheme = next(filter(None, schemes), "steadyState")
    if not any(name in scheme for name in ("Euler", "backward", "CrankNicolson")) or "localEuler" in scheme:
        return "simpleFoam"
    solution = "system/fvSolution"
    if workspace.setting(link, solution, "PIMPLE"):
        return "pimpleFoam"
    if not workspace.setting(link, solution, "PISO"):
        return "simpleFoam"
    if (link / "constant/turbulenceProperties").exists():
        return "pisoFoam"
    model = workspace.setting(link, "constant/transportProperties", "transportModel")
    return "icoFoam" if model in ("", "Newtonian") else "nonNewtonianIcoFoam"
