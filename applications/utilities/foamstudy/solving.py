# SPDX-License-Identifier: GPL-3.0-or-later
"""Solves the case on each mesh of a series, from coarse to fine."""

import re
import shutil
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

from foamtools import foamfiles, logs
from foamtools.mesh import Mesh
from foamtools.solver import gather_solution, run_solver
from foamtools.workspace import CaseError, Workspace

from . import defaults, mapping
from .refitting import edit_simple
from .series import Series

SOLVER = "simpleCollocatedFoam"
ITERATION_ERROR = 1e-7
_MOST_ITERATIONS = 1000
_LEAST_CELLS_OF_A_RANK = 20


@dataclass
class Solution:
    mesh: Mesh
    is_users: bool
    converged: bool
    results: dict[str, logs.Result]

    @property
    def spacing(self) -> float:
        """Of its cells, but for a factor that all the meshes share."""
        return float(self.mesh.size ** (-1 / max(self.mesh.dimensions(), 1)))


@dataclass
class Study:
    workspace: Workspace
    ranks: int
    warnings: list[str]
    solutions: list[Solution] = field(default_factory=list)
    """Finest first"""
    takes_defaults: bool = False

    def solve(self, series: Series) -> None:
        for number, level in enumerate(series.levels, 1):
            print(f"Mesh {number} of {len(series.levels)}: {level.cells:,} cells".ljust(50), flush=True)
            case = self.workspace.link / f"mesh{number}"
            # The coarsest of four only tells whether the others are in the asymptotic range
            dispensable = number == 1 and len(series.levels) > 3
            try:
                level.make(case)
                solution = self._solve(Mesh(case), level.is_users)
            except CaseError as error:
                if not dispensable:
                    raise CaseError(f"On the mesh of {level.cells:,} cells, in {case.resolve()}:\n{error}") from error
                solution = None
            self._keep(solution, dispensable, level.cells)

    def _keep(self, solution: Optional[Solution], dispensable: bool, cells: int) -> None:
        if solution and (solution.converged or not dispensable):
            self.solutions.insert(0, solution)
        else:
            self.warnings.append(
                f"The mesh of {cells:,} cells is left out, since no converged solution was found on it."
            )

    def _solve(self, mesh: Mesh, is_users: bool) -> Solution:
        self._take_control(mesh.case)
        if self.solutions:
            mapping.start_from(self.workspace, self.solutions[0].mesh.case, mesh.case)
        else:
            self.takes_defaults = "type" not in self.workspace.setting(mesh.case, "system/controlDict", "functions")
        log = self._run(mesh)
        if not self.solutions and not self.takes_defaults and not logs.results(log):
            self.takes_defaults = True
            shutil.rmtree(foamfiles.time_folders(mesh.case)[-1])
            log = self._run(mesh)
        results = logs.results(log)
        return Solution(
            mesh, is_users, logs.has_converged(log), defaults.named(mesh, results) if self.takes_defaults else results
        )

    def _run(self, mesh: Mesh) -> str:
        if self.takes_defaults:
            foamfiles.override(mesh.case / "system/controlDict", defaults.functions(mesh))
        ranks = max(min(self.ranks, mesh.size // _LEAST_CELLS_OF_A_RANK), 1)
        done = run_solver(self.workspace, mesh.case, [SOLVER, "-coupled"], ranks)
        gather_solution(self.workspace, mesh.case, done, ranks)
        return done.log

    def _take_control(self, case: Path) -> None:
        """The run is steady, stops on its error alone, and writes once."""
        span = _MOST_ITERATIONS * float(self.workspace.setting(case, "system/controlDict", "deltaT") or 1)
        functions = self.workspace.setting(case, "system/controlDict", "functions")
        stoppers = re.findall(r"(\S+)\s*\{[^{}]*\btype\s+runTimeControl;", functions)
        foamfiles.override(
            case / "system/controlDict",
            f"startFrom firstTime;\nstopAt endTime;\nendTime {float(foamfiles.time_folders(case)[0].name) + span};\n"
            f"writeControl runTime;\nwriteInterval {span};\n"
            "writeFormat binary;\nwriteCompression off;\nwritePrecision 12;\n"
            + "".join(f"functions {{ {name} {{ enabled no; }} }}\n" for name in stoppers),
        )
        foamfiles.override(case / "system/fvSchemes", "#remove ddtSchemes\nddtSchemes { default steadyState; }")
        edit_simple(case, ["resultControl"], f"errorControl {ITERATION_ERROR};")
