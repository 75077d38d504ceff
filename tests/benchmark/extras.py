# SPDX-License-Identifier: GPL-3.0-or-later
"""Measurements that have no rival: the smoother's bandwidth, and line TDMA as GAMG's smoother."""

import re

from support import flows, meshes
from support.case import Folder


def print_bandwidth(meshed):
    print("\n" + re.search("Bandwidth on.*", Folder(meshed).run("collocatedBandwidth"))[0])


def print_smoothers(work):
    """One conduction solve to 1e-8 by OpenFOAM's GAMG, on 256 x 256 cells that are graded towards all four walls."""
    print("\n| largest aspect ratio | smoother | cycles | time, s |\n" + "|---" * 4 + "|")
    for ratio in (1, 30, 1000):
        case = flows.cavity(work / f"stretched{ratio}", 256, grading=(*[meshes.towards_both_ends(ratio)] * 2, 1))
        case.simple(frozenFlow="yes").field("U", flows.REST).iterate(1).control(writePrecision=6)
        case.scalar("T", 0, {"D": 1, "S": 1}, left=flows.fixed(0))
        for smoother in ("GaussSeidel", "DIC", "lineTDMA"):
            case.set("fvSolution/solvers/T", {"solver": "GAMG", "smoother": smoother, "tolerance": 1e-8}).solve()
            cycles, seconds = re.search(r"No Iterations (\d+).*?ExecutionTime = (\S+)", case.log, re.S).groups()
            print(f"| {ratio} | {smoother} | {cycles} | {seconds} |")
