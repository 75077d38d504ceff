# SPDX-License-Identifier: GPL-3.0-or-later
"""Input that would exhaust the stack, the memory or the user's patience is refused at once, with the file's name."""

import re

import pytest
from foamtools import foamfiles
from support import flows
from support.case import SOLVER, patch_field

PROPERTIES = "constant/transportProperties"


def capped(case, megabytes=1500, status=1):
    return case.run("bash", "-c", f"ulimit -v {1024 * megabytes} -t 20; exec {SOLVER}", status=status, timeout=120)


def doubling(first, later, levels):
    return first + "".join(later.format(this=level + 1, last=level) for level in range(levels))


# name: the file, what is added to it, and what the message must say
ABSURD = {
    "includes itself": (PROPERTIES, '#include "transportProperties"', "includes itself"),
    "controlDict includes itself": ("system/controlDict", '#include "../system/controlDict"', "includes itself"),
    "nested dictionaries": ("system/fvSolution", "a {" * 100_000 + "}" * 100_000, "nested more than 500"),
    "nested lists": ("0/p", "a " + "(" * 100_000 + ")" * 100_000 + ";", "nested more than 500"),
    "long list": ("0/p", "internalField nonuniform List<scalar> 2000000000(1 2);", "claims 2000000000"),
    "long uniform list": ("0/U", "internalField nonuniform List<vector> 2000000000{(0 0 0)};", "claims 2000000000"),
    "list longer than its file": ("0/p", "internalField nonuniform List<scalar> 400000000(1);", "claims 400000000"),
    "list beyond the memory": ("0/p", "internalField nonuniform List<scalar> 400000000{1};", "run out of it"),
    "macros that double": (PROPERTIES, doubling("a0 (1);", "a{this} ($a{last} $a{last});", 60), "run out of it"),
}


@pytest.mark.parametrize("name", ABSURD)
def test_it_is_refused_with_the_files_name(path, name):
    file, text, message = ABSURD[name]
    case = flows.cavity(path, 4).save()
    foamfiles.override(path / file, text)
    log = capped(case, 700)
    assert message in log and file.split("/")[1] in log.rpartition("-->")[2] and len(case.times) == 1


def test_includes_that_double_at_each_level(path):
    case = flows.cavity(path, 4).save()
    for level in range(50):
        (path / f"constant/part{level}.inc").write_text(f'#includeIfPresent "part{level + 1}.inc"\n' * 2)
    foamfiles.override(path / PROPERTIES, '#include "part0.inc"')
    assert re.search(r"part\d+\.inc.* 10000 files", capped(case))


@pytest.mark.parametrize("file", ["points", "faces", "owner"])
def test_a_mesh_that_claims_two_billion_entries(path, file):
    case = flows.cavity(path, 4).save()
    stored = path / "constant/polyMesh" / file
    stored.write_bytes(re.sub(rb"\n\d+\s*\(", b"\n2000000000\n(", stored.read_bytes(), count=1))
    assert re.search(rf"polyMesh/{file}\W* has a list that claims", capped(case))


def test_a_table_may_end_at_a_huge_time_and_dictionaries_may_nest(path):
    lid = patch_field("uniformFixedValue", uniformValue="table ((0 (1 0 0)) (2000000000 (1 0 0)))")
    case = flows.cavity(path, 4).set("U/boundaryField/top", lid).save()
    foamfiles.override(path / PROPERTIES, "a {" * 400 + "}" * 400)
    assert "solution converged" in capped(case, status=0)


def test_a_run_that_is_out_of_memory_says_how_much_its_mesh_needs(path):
    case = flows.cavity(path, 400).simple(coupled="yes").iterate(2).save()
    needed = re.search(r"run out of it.*\s+Its mesh of 160000 cells needs up to (\S+) GB", capped(case, 300))
    assert "Summary" in capped(case, round(1000 * float(needed[1])), status=0)
