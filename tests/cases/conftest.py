# SPDX-License-Identifier: GPL-3.0-or-later
import os
import shutil
from collections import Counter

import pytest

pytest.register_assert_rewrite("support")

from support.needs import RELEASE  # noqa: E402

# With threads, scotch cuts a mesh differently each time.
os.environ["SCOTCH_PTHREAD_NUMBER"] = "1"

collect_ignore = ["test_newer_releases.py"] if RELEASE < 2412 else []


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: item.get_closest_marker("last") is not None)


def pytest_terminal_summary(terminalreporter):
    wanted = Counter(
        report.longrepr[2].removeprefix("Skipped: ") for report in terminalreporter.stats.get("skipped", [])
    )
    for name, count in wanted.items():
        terminalreporter.write_line(f"Left out, for want of {name}: {count} of the tests")
    known = Counter(report.wasxfail for report in terminalreporter.stats.get("xfailed", []))
    for kind, count in known.items():
        terminalreporter.write_line(f"Known to fail, {count} of the tests: {kind}")
    for report in terminalreporter.getreports("passed") + terminalreporter.getreports("failed"):
        for name, line in report.user_properties:
            if name == "summary":
                terminalreporter.write_line(line)
    for name in collect_ignore:
        terminalreporter.write_line(f"Left out, since OpenFOAM v{RELEASE} lacks what it tests: {name}")


@pytest.fixture
def show(request):
    """Prints a measured figure at the end of the run. pytest hides what a test that passes prints itself."""
    return lambda line: request.node.user_properties.append(("summary", line))


@pytest.fixture
def without_pictures(tmp_path_factory, monkeypatch):
    """Spares compareSimpleFoam the seconds that ParaView takes, by a virtual display that does not start."""
    folder = tmp_path_factory.mktemp("programs")
    (folder / "xvfb-run").symlink_to(shutil.which("false"))
    monkeypatch.setenv("PATH", f"{folder}:{os.environ['PATH']}")


@pytest.fixture
def path(tmp_path):
    """Where a test's first case goes. Its variants go beside it."""
    return tmp_path / "case"
