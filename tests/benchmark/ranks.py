# SPDX-License-Identifier: GPL-3.0-or-later
"""Counts the work and the messages of a coupled run on more ranks than there are cores."""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from support import turbulent_flows
from support.case import SOLVER
from support.measures import cycles


def build_counter(folder):
    library = folder / "countMessages.so"
    subprocess.run(
        ["mpicxx", "-shared", "-fPIC", "-o", library, Path(__file__).with_name("countMessages.C")], check=True
    )
    return library


def traffic(case, ranks, counter, *flags):
    """Solves, and gives the mean number of a rank's messages to its neighbours, and the number of reductions."""
    case.log = case.run("env", f"LD_PRELOAD={counter}", SOLVER, "-coupled", *flags, ranks=ranks)
    counts = np.array(re.findall(r"Counted (\d+) (\d+) (\d+)", case.log), int)
    assert len(counts) == ranks, case.log[-1500:]
    messages, blocking, collectives = counts.T
    # A leaf of the tree sends once for each reduction
    return messages.mean(), blocking.min() + collectives.max()


def main():
    print("| ranks | iterations | cycles | messages of a rank, a cycle | reductions, an iteration | at the start |")
    print("|---" * 6 + "|")
    with tempfile.TemporaryDirectory() as folder:
        counter = build_counter(Path(folder))
        plate = turbulent_flows.flat_plate(Path(folder) / "plate", "SpalartAllmaras", 8, "upwind")
        for ranks in map(int, sys.argv[1:] or (1, 8, 32, 128)):
            case = plate.variant().stop_on(**{'".*"': 1e-4}).save()
            if ranks == 1:
                print(f"| 1 | {case.converge('-coupled').iterations} | {cycles(case)} | | | |", flush=True)
                continue
            case.decompose(ranks)
            _, at_start = traffic(case, ranks, counter, "-dry-run")
            messages, reductions = traffic(case, ranks, counter)
            assert case.converged, case.log[-1500:]
            print(
                f"| {ranks} | {case.iterations} | {cycles(case)} | {messages / cycles(case):.0f} "
                f"| {(reductions - at_start) / case.iterations:.0f} | {at_start} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
