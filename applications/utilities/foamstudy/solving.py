# SPDX-License-Identifier: GPL-3.0-or-later
"""Solves the case on each mesh of a series, from coarse to fine."""

import math
import shutil
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

from foamtools import foamfiles, reader
from foamtools.mesh import Mesh
from foamtools.solver import gather_solution, run_solver
from foamtools.summary import SOLVER, Plan, Result, Summary, plan_of, read_summary
from foamtools.workspace import CaseError, Workspace

from . import defaults, mapping, zones
from .refitting import edit_dictionary
from .series import Series

ITERATION_ERROR = 1e-7
_MOST_ITERATIONS = 1000
_LEAST_CELLS_OF_A_RANK = 20


@dataclass
class Solution:
    mesh: Mesh
    is_users: bool
    converged: bool
    results: dict[str, Result]
    spacing: float = 1
    """Of its cells, but for a factor that all the meshes share"""


@dataclass
class Study:
    workspace: Workspace
    ranks: int
    warnings: list[str]
    zone_shares: list[dict[str, float]]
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
                solution = self._solve(Mesh(case), plan_of(self.workspace, level.source), level.is_users)
            except CaseError as error:
                if not dispensable:
                    raise CaseError(f"On the mesh of {level.cells:,} cells, in {case.resolve()}:\n{error}") from error
                solution = None
            self._keep(solution, dispensable, level.cells)
        # A mesh of one layer may be split in all three directions
        dimensions = max(1, *(solution.mesh.dimensions() for solution in self.solutions))
        for solution in self.solutions:
            solution.spacing = solution.mesh.size ** (-1 / dimensions)
            self.zone_shares.append(zones.shares(solution.mesh))

    def _keep(self, solution: Optional[Solution], dispensable: bool, cells: int) -> None:
        if solution and (solution.converged or not dispensable):
            self.solutions.insert(0, solution)
        else:
            self.warnings.append(
                f"The mesh of {cells:,} cells is left out, since no converged solution was found on it."
            )

    def _solve(self, mesh: Mesh, plan: Plan, is_users: bool) -> Solution:
        functions = self._function_types(mesh.case)
        if self.solutions:
            mapping.start_from(self.workspace, self.solutions[0].mesh.case, mesh.case)
        else:
            self.takes_defaults = not functions
        self._take_control(mesh.case, plan, [name for name in functions if functions[name] == "runTimeControl"])
        summary = self._run(mesh, plan)
        published = [result for name, result in summary.results.items() if not defaults.is_of_heat(name)]
        if not self.solutions and not self.takes_defaults and all(result.stale_field for result in published):
            self.takes_defaults = True
            shutil.rmtree(foamfiles.time_folders(mesh.case)[-1])
            summary = self._run(mesh, plan)
        results = summary.results
        # It is an error of the iteration, and not of the mesh
        results.pop("heatImbalance", None)
        return Solution(
            mesh, is_users, summary.converged, defaults.named(mesh, results) if self.takes_defaults else results
        )

    def _function_types(self, case: Path) -> dict[str, str]:
        """By the name of each function object."""
        listed = reader.parse_value(self.workspace.setting(case, "system/controlDict", "functions"))
        functions = listed[0].sections() if listed and isinstance(listed[0], reader.Dictionary) else {}
        return {name: entries.word("type") for name, entries in functions.items()}

    def _run(self, mesh: Mesh, plan: Plan) -> Summary:
        if self.takes_defaults:
            foamfiles.override(mesh.case / "system/controlDict", defaults.functions(plan, mesh))
        ranks = max(min(self.ranks, mesh.size // _LEAST_CELLS_OF_A_RANK), 1)
        done = run_solver(self.workspace, mesh.case, [SOLVER, "-coupled"], ranks)
        gather_solution(self.workspace, mesh.case, done, ranks)
        return read_summary(mesh.case)

    def _take_control(self, case: Path, plan: Plan, stoppers: list[str]) -> None:
        """The run is steady, stops on its error and not by those function objects, and writes once.

        All its iterations lie just before the case's endTime, so that each input has its final value at once.
        """
        fields = foamfiles.time_folders(case)[0]
        first = float(fields.name)
        end = max(float(self.workspace.setting(case, "system/controlDict", "endTime") or 0), first) or 1
        step = 10.0 ** max(math.floor(math.log10(abs(end))) - 9, -12)
        span = _MOST_ITERATIONS * step
        start = f"{max(end - span, first + span):.13g}"
        foamfiles.override(
            case / "system/controlDict",
            f"startFrom startTime;\nstartTime {start};\nstopAt endTime;\nendTime {float(start) + span};\n"
            f"deltaT {step};\ntimeFormat general;\ntimePrecision 13;\nadjustTimeStep no;\n"
            f"writeControl timeStep;\nwriteInterval {_MOST_ITERATIONS};\n"
            "writeFormat binary;\nwriteCompression off;\nwritePrecision 12;\n"
            + "".join(f"functions {{ {name} {{ enabled no; }} }}\n" for name in stoppers),
        )
        foamfiles.override(case / "system/fvSchemes", "#remove ddtSchemes\nddtSchemes { default steadyState; }")
        present = self.workspace.keywords(case, "system/fvSolution")
        for name in sorted({"SIMPLE", "PIMPLE", "PISO"} & {plan.dictionary, *present}):
            edit_dictionary(case, name, ["resultControl", "timeErrorControl"], f"errorControl {ITERATION_ERROR};")
        shutil.copytree(fields, case / start, ignore=shutil.ignore_patterns("uniform"))
