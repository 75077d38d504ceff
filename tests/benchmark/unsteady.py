# SPDX-License-Identifier: GPL-3.0-or-later
"""Times unsteady flows against pimpleFoam: unchanged cases at the same steps, and each solver at its best."""

import shutil
from functools import partial

import numpy as np
from support import unsteady_flows, unsteady_tutorials
from support.case import Folder, patch_field
from support.measures import rms

from benchmark import WORK, allocator_of, chosen_cases, quickest_of_each, run_with
from problems import built_once
from size import SIZES, building

TWO_PERIODS = 0.66
WANTED_ERROR = 0.01
STEP_COUNTS = [round(33 * 2 ** (i / 3)) for i in range(22)]
# (nOuterCorrectors, nCorrectors)
CORRECTORS = {
    "pimpleFoam": [(3, 1), (2, 2), (2, 1), (3, 2), (4, 1), (1, 2)],
    "SIMPLEC": [(1, 2), (2, 2)],
    "coupled": [(1, 2), (2, 2)],
}


def from_last_time(case):
    """Makes the last fields those of time 0, with no history."""
    last = case.times[-1]
    shutil.rmtree(last / "uniform")
    for stale in last.glob("*_0"):
        stale.unlink()
    for folder in case.times[:-1]:
        shutil.rmtree(folder)
    last.rename(case.path / "0")
    shutil.rmtree(case.path / "postProcessing", ignore_errors=True)
    return case


def shedding(path):
    """Case 2D-2 on 11,520 cells, once it is periodic, at a Courant number of 0.9."""
    case = unsteady_flows.shedding_cylinder(path, 24, 0.004, 6).control(writePrecision=6)
    pressure = {**unsteady_flows.PRESSURE, "smoother": "DIC", "tolerance": 1e-6}
    velocity = {**unsteady_flows.OTHERS, "tolerance": 1e-6}
    case.set("fvSolution/solvers", unsteady_flows.with_final("p", pressure) | unsteady_flows.with_final("U", velocity))
    from_last_time(case.solve()).append("system/controlDict", timing(TWO_PERIODS, 880))
    return case


def gusts(path):
    """The `building` tutorial on 97,433 cells, from its steady state, in a wind that swings by a third."""
    case = from_last_time(Folder(shutil.copytree(building(SIZES[0]), path)).solve("-coupled"))
    gust = patch_field("uniformFixedValue", uniformValue=unsteady_flows.sine(0.3, 0.5, (1, 0, 0), (1, 0, 0)))
    case.append("0/U", {"boundaryField": {"inlet": gust}})
    case.append("system/fvSchemes", {"ddtSchemes": {"default": "Euler"}})
    pressure = {**unsteady_flows.PRESSURE, "smoother": "DIC", "tolerance": 1e-6}
    others = unsteady_flows.with_final("U|k|epsilon", {**unsteady_flows.OTHERS, "tolerance": 1e-6})
    solvers = unsteady_flows.with_final("p", pressure) | others
    case.write("system/fvSolution", {"solvers": solvers, "PIMPLE": {"nOuterCorrectors": 1, "nCorrectors": 2}})
    case.append("system/controlDict", {"application": "pimpleFoam", **timing(2, 100)})
    return case


def large_eddies(path):
    """OpenFOAM's channel395, over 200 steps."""
    case = unsteady_tutorials.prepared(path, "pimpleFoam/LES/channel395")[0]
    case.append("system/controlDict", timing(40, 200))
    return case


CASES = {"shedding": shedding, "gusts": gusts, "channel395": large_eddies}


def timing(end, steps, writes=1):
    return {"endTime": end, "deltaT": end / steps, "writeControl": "timeStep", "writeInterval": steps // writes}


def solved(name, algorithm, controls=None, correctors=None):
    """The run, and the folder that it leaves."""
    path = WORK / name / algorithm
    shutil.rmtree(path, ignore_errors=True)
    case = Folder(shutil.copytree(built_once(WORK / name / "meshed", CASES[name]), path))
    case.append("system/controlDict", controls or {})
    if correctors:
        case.append("system/fvSolution", {"PIMPLE": dict(zip(("nOuterCorrectors", "nCorrectors"), correctors))})
    done = run_with(allocator_of(algorithm), case, algorithm)
    (path / "log").write_text(done.log)
    return done, case


def timed(*arguments):
    done = solved(*arguments)[0]
    assert done.status == 0, done.log[-2000:]
    return done


def print_unchanged(name):
    runs = quickest_of_each({algorithm: partial(timed, name, algorithm) for algorithm in CORRECTORS})
    theirs = runs.pop("pimpleFoam")
    ours = [
        f"{done.seconds:.3g} | {theirs.seconds / done.seconds:.1f}x | {done.megabytes / theirs.megabytes:.2f}x"
        for done in runs.values()
    ]
    print(f"| {name} | {theirs.seconds:.3g} | {' | '.join(ours)} |", flush=True)


def small_step_limit(algorithm):
    """U after two periods, and its swing: the root mean square about its mean in time."""
    case = solved("shedding", algorithm, timing(TWO_PERIODS, 1320, 12), (3, 1))[1]
    fields = np.array([case.at(folder.name, "U") for folder in case.times[1:]])
    return fields[-1], rms((fields - fields.mean(0)).reshape(-1, 3))


def quickest_settings(algorithm, limit, swing):
    """(seconds, steps, correctors, error). Each choice of correctors takes the longest step that is accurate enough."""
    best = (np.inf,)
    for correctors in CORRECTORS[algorithm]:
        counts = iter(STEP_COUNTS)
        for steps in counts:
            done, case = solved("shedding", algorithm, timing(TWO_PERIODS, steps), correctors)
            error = rms(case["U"] - limit) / swing if done.status == 0 else np.inf
            if error < WANTED_ERROR:
                best = min(best, (done.seconds, steps, correctors, error))
            if error < WANTED_ERROR or (done.status == 0 and done.seconds > best[0] and error < 1):
                break
            # Even at the second order, the next two would be too long
            for _ in range(2 * (error > 3 * WANTED_ERROR)):
                next(counts, None)
    return best


def print_at_equal_error():
    limits = {algorithm: small_step_limit(algorithm) for algorithm in ("pimpleFoam", "SIMPLEC")}
    best = {each: quickest_settings(each, *limits.get(each, limits["SIMPLEC"])) for each in CORRECTORS}
    runs = quickest_of_each(
        {
            algorithm: partial(timed, "shedding", algorithm, timing(TWO_PERIODS, steps), correctors)
            for algorithm, (_, steps, correctors, _) in best.items()
        }
    )
    print("\n| solver | steps | outer and inner correctors | error | time, s | speed |\n" + "|---" * 6 + "|")
    for algorithm, (_, steps, correctors, error) in best.items():
        seconds = runs[algorithm].seconds
        speed = runs["pimpleFoam"].seconds / seconds
        print(f"| {algorithm} | {steps} | {correctors} | {error:.2%} | {seconds:.3g} | {speed:.1f}x |")


def main():
    names = chosen_cases("Allrun -unsteady", __doc__, [*CASES, "equalError"])
    unchanged = [name for name in names if name in CASES]
    if unchanged:
        print("| case | pimpleFoam, s | SIMPLEC, s | speed | memory | coupled, s | speed | memory |")
        print("|---" * 8 + "|")
    for name in unchanged:
        print_unchanged(name)
    if "equalError" in names:
        print_at_equal_error()


if __name__ == "__main__":
    main()
