# SPDX-License-Identifier: GPL-3.0-or-later
"""Counts the work and the messages of a coupled run on more ranks than there are cores. It needs Open MPI."""

import os
import re
import sys
import tempfile
from pathlib import Path
from unittest import mock

from support import turbulent_flows
from support.case import SOLVER
from support.measures import cycles


def traffic(case, ranks):
    """Solves, and gives the messages that a rank sends, outside collective calls."""
    case.decompose(ranks)
    settings = {"enable": "2", "enable_output": "3", "filename": str(case.path / "traffic")}
    with mock.patch.dict(os.environ, {f"OMPI_MCA_pml_monitoring_{key}": value for key, value in settings.items()}):
        case.log = case.run(SOLVER, "-coupled", ranks=ranks)
    records = "".join(file.read_text() for file in case.path.glob("traffic.*"))
    return sum(map(int, re.findall(r"^E\s.*?(\d+) msgs", records, re.M))) / ranks


def main():
    print("| ranks | iterations | cycles | messages of a rank, a cycle |\n" + "|---" * 4 + "|")
    with tempfile.TemporaryDirectory() as folder:
        plate = turbulent_flows.flat_plate(Path(folder) / "plate", "SpalartAllmaras", 8, "upwind")
        for ranks in map(int, sys.argv[1:] or (1, 8, 32, 128)):
            case = plate.variant().stop_on(**{'".*"': 1e-4}).save()
            messages = traffic(case, ranks) if ranks > 1 else 0
            n = cycles(case if ranks > 1 else case.solve("-coupled"))
            assert case.converged, case.log[-1500:]
            print(f"| {ranks} | {case.iterations} | {n} | {messages / n:.0f} |", flush=True)


if __name__ == "__main__":
    main()
