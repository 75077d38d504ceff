# SPDX-License-Identifier: GPL-3.0-or-later
"""A time folder is checked before an older one is purged, and one that is not whole ends the run."""

import pytest
from support import flows
from support.case import SOLVER, mpirun
from support.measures import gap


def purging(path, handler="uncollated"):
    case = flows.cavity(path, 12).iterate(4).control(writeInterval=2, purgeWrite=1)
    case.decomposition = {"method": "simple", "coeffs": {"n": (2, 1, 1)}}
    return case.control(OptimisationSwitches={"fileHandler": handler}).save()


@pytest.mark.parametrize(
    "handler, ranks, parent",
    [("uncollated", 1, "."), ("uncollated", 2, "processor1"), ("collated", 1, "."), ("collated", 2, "processors2")],
)
def test_a_file_that_cannot_be_written_does_not_cost_the_last_good_folder(path, handler, ranks, parent):
    case = purging(path, handler)
    if ranks > 1:
        case.decompose(ranks)
    (path / parent / "4/p").mkdir(parents=True)
    case.run(SOLVER, ranks=ranks, status=None, timeout=60)
    assert (path / parent / "4/INCOMPLETE").exists() and not (path / parent / "2/INCOMPLETE").exists()

    (path / parent / "4/p").rmdir()
    case.control(startTime=2).save().run(SOLVER, ranks=ranks)
    if ranks > 1:
        case.run("reconstructPar", "-latestTime")
    assert gap(case, case.variant().control(startTime=0).solve(ranks=ranks)) < 1e-9


@pytest.mark.parametrize("form", [{}, {"writeFormat": "ascii"}, {"writeFormat": "ascii", "writeCompression": "on"}])
@pytest.mark.parametrize("missing", [100, 1000])
def test_a_field_that_lacks_its_last_bytes_is_noticed(path, form, missing):
    case = purging(path).control(**form)
    size = max(file.stat().st_size for file in case.variant().solve().times[-1].glob("[Up]*"))
    case.control(endTime=2).solve().control(startFrom="latestTime", endTime=4).save()
    assert "Cannot write" in case.run("prlimit", f"--fsize={size - missing}", SOLVER, status=1)
    assert (path / "4/INCOMPLETE").exists() and len(case.at(2, "U")) == 144


def test_a_collated_field_that_is_cut_short_is_noticed(path):
    case = purging(path, "collated")
    size = (case.variant().solve(ranks=2).path / "processors2/4/U").stat().st_size
    case.decompose(2)
    # Shared memory is a file too, which the limit would forbid
    by_sockets = ("--mca", "btl", "self,tcp", "--mca", "btl_tcp_if_include", "lo", "-x", "PMIX_MCA_gds=hash")
    limited = ("prlimit", f"--fsize={size - 300}", SOLVER, "-parallel")
    assert "processors2/2" in case.run(*mpirun(2), *by_sockets, *limited, status=None, timeout=60)
    assert (path / "processors2/2/INCOMPLETE").exists()


def test_a_field_of_a_function_object_is_checked_too(path):
    case = purging(path).control(functions={"speed": flows.field_function("mag", field="U", writeControl="writeTime")})
    (path / "4/mag(U)").mkdir(parents=True)
    assert "Cannot write" in case.solve(status=1).log and (path / "2/mag(U)").exists()


def test_the_folder_that_is_named_after_divergence_is_not_purged(path):
    case = flows.rod(path, 10).scalar("T", 1, {"D": 1, "S": "polynomial ((50 2))"}).march("Euler", 1e-3, 1)
    log = case.control(writeInterval=1, purgeWrite=1).solve(status=1).log
    named = log.partition("which is in the time folder ")[2].split()[0].rstrip(".")
    # dT/dt = 50 T^2 has its pole at t = 0.02
    assert float(named) < 0.03 and case.at(named, "T").min() >= 1 and "disk" not in log
