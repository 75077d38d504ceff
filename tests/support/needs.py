# SPDX-License-Identifier: GPL-3.0-or-later
"""What some tests need and a machine may lack. Those tests are then left out, and the run says so."""

import importlib.util
import os
import re
import shutil
from pathlib import Path

import pytest

RELEASE = int(re.search(r"OPENFOAM *= *(\d{4})", Path(os.environ["WM_DIR"], "rules/General/general").read_text())[1])
ON_DEBIANS_OPENFOAM = os.environ["COLLOCATED_OPENFOAM"] == "debian"


def _assertion_that_says(message):
    """A type that stands for every failed assertion whose text matches the pattern."""

    class Matching(type):
        def __instancecheck__(cls, error):
            return isinstance(error, AssertionError) and bool(re.search(message, str(error), re.S))

    return Matching("KnownFailure", (AssertionError,), {})


def known_failure(reason, message):
    """It must fail on v1912, where it was found, and may pass on another release.

    A failure that does not match the pattern `message`, such as a crash, counts as any other."""
    return pytest.mark.xfail(reason=reason, raises=_assertion_that_says(message), strict=RELEASE == 1912)


def known_failure_of_release(release, reason, message):
    expected = _assertion_that_says(message)
    return pytest.mark.xfail(RELEASE == release, reason=f"v{release}: {reason}", raises=expected, strict=True)


USES_SCALED_FIXED_VALUE = known_failure_of_release(
    2606, "scaledFixedValue aborts when it is copied, in any solver", r"ended with status (-6|134):"
)

TOOLS = {"gmsh", "m4", "git", "time", "prlimit", "pvpython", "pvbatch", "xvfb-run"}
"""Any other program that is missing fails its test"""

OF_UTILITIES = ("time", "matplotlib")


def _is_at_hand(name):
    if name == "Debian's OpenFOAM":
        return ON_DEBIANS_OPENFOAM
    return shutil.which(name) if name in TOOLS else importlib.util.find_spec(name)


def need(*names):
    """Programs in TOOLS, Python modules, or "Debian's OpenFOAM"."""
    for name in names:
        if not _is_at_hand(name):
            pytest.skip(name)


def need_for_running(program):
    name = Path(program).name
    need(*([name] if name in TOOLS else OF_UTILITIES if name in ("compareSimpleFoam", "meshStudy") else []))
