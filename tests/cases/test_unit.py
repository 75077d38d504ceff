# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs each test of tests/unit, so that one report counts them all."""

import os
import shutil
import subprocess

import pytest
from support.case import PROJECT, Folder

PROGRAM = "collocatedUnitTests"
if not shutil.which(PROGRAM):
    pytest.skip("Catch2", allow_module_level=True)
NAMES = subprocess.run([PROGRAM, "--list-test-names-only"], capture_output=True, text=True).stdout.splitlines()
assert NAMES, f"{PROGRAM} lists no tests"


@pytest.mark.parametrize("name", NAMES)
def test_unit(tmp_path, name):
    assert "All tests passed" in Folder(tmp_path).run(PROGRAM, name.replace(",", "\\,"))


@pytest.mark.full
def test_under_the_address_and_undefined_behaviour_sanitizers(tmp_path):
    copy = Folder(tmp_path)
    copy.run(
        "bash",
        "-c",
        'cd "$0" && tar -c --exclude=lnInclude --exclude="linux*" etc src tests/unit | tar -x -C "$1"',
        PROJECT,
        tmp_path,
    )
    settings = [
        "env",
        f"COLLOCATED_DIR={tmp_path}",
        f"FOAM_USER_LIBBIN={tmp_path}",
        f"FOAM_USER_APPBIN={tmp_path}",
        f"LD_LIBRARY_PATH={tmp_path}:{os.environ['LD_LIBRARY_PATH']}",
        "COLLOCATED_CXXFLAGS=-O1 -fsanitize=address,undefined -fno-sanitize-recover=all",
    ]
    # By plain wmake, which also shows that each source compiles alone
    for folder in ("src/collocatedFiniteVolume", "src/collocatedFlow", "tests/unit"):
        copy.run(*settings, "wmake", "-j", 2, folder)
    assert "libasan" in copy.run("ldd", tmp_path / PROGRAM)
    assert "All tests passed" in copy.run(*settings, tmp_path / PROGRAM)
