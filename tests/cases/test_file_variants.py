# SPDX-License-Identifier: GPL-3.0-or-later
"""Files as people save them give the clean result, or a message that names the cause."""

import re

import pytest
from support import flows
from support.case import SOLVER, Folder
from support.measures import gap

BOM = b"\xef\xbb\xbf"
HARMLESS = {
    "CRLF": lambda data: data.replace(b"\n", b"\r\n"),
    "byte-order mark": lambda data: BOM + data,
    "accents": lambda data: "// viscosité, 0,5 “m²/s”\n".encode() + data + "/* größer */\n// 25°C\n".encode("latin-1"),
    "no final newline": bytes.rstrip,
}
FAULTS = {
    "UTF-16": ("constant/transportProperties", lambda text: text.encode("utf-16"), "UTF-16"),
    "UTF-16 controlDict": ("system/controlDict", lambda text: text.encode("utf-16"), "UTF-16"),
    "decimal comma": ("constant/viscosity", lambda text: text.replace("0.01", "0,01").encode(), "decimal comma"),
    "minus sign": ("constant/viscosity", lambda text: text.replace("0.01", "1e−2").encode(), "minus sign"),
    "quotes": (
        "system/fvSolution",
        lambda text: (text + "solvers { “(U|p)” { relTol 0; } }").encode(),
        "typographic quote",
    ),
}


def with_included_file(path, ranks):
    """A saved case whose viscosity is in a file of its own."""
    case = flows.cavity(path, 8).iterate(20).set("transportProperties/nu", None).save()
    (case.path / "constant/viscosity").write_text("nu 0.01;\n")
    with open(case.path / "constant/transportProperties", "a") as file:
        file.write('#include "viscosity"\n')
    if ranks > 1:
        case.decompose(ranks)
    return Folder(path)


def results(case):
    return {file.relative_to(case.path): file.read_bytes() for file in case.path.glob("**/20/[Up]")}


@pytest.mark.parametrize("ranks", [1, 2])
@pytest.mark.parametrize("name", HARMLESS)
def test_harmless_variant(path, name, ranks):
    clean, case = with_included_file(path / "clean", ranks), with_included_file(path / "variant", ranks)
    for file in [
        file for folder in ("0", "system", "constant") for file in (case.path / folder).iterdir() if file.is_file()
    ]:
        file.write_bytes(HARMLESS[name](file.read_bytes()))
    before = case.contents()
    for each in (clean, case):
        each.run(SOLVER, ranks=ranks, timeout=60)
    assert results(case) and results(case) == results(clean)
    assert before.items() <= case.contents().items()


@pytest.mark.parametrize("ranks", [1, 2])
@pytest.mark.parametrize("name", FAULTS)
def test_fault(path, name, ranks):
    file, spoil, cause = FAULTS[name]
    case = with_included_file(path, ranks)
    (path / file).write_bytes(spoil((path / file).read_text()))
    assert re.search(rf"{file}.*line.*\s*.*{cause}", case.run(SOLVER, ranks=ranks, status=None, timeout=60))


@pytest.mark.parametrize("ranks", [1, 2])
@pytest.mark.parametrize("folder", ["cavité", "my case"])
def test_case_path(path, folder, ranks):
    clean, case = with_included_file(path / "clean", ranks), with_included_file(path / "moved", ranks)
    case.path = case.path.rename(path / folder)
    for each in (clean, case):
        each.run(SOLVER, ranks=ranks, timeout=60)
    assert results(case) and results(case) == results(clean)


def test_compressed_files(path):
    case = flows.cavity(path, 8).iterate(20).solve()
    packed = case.variant().control(writeFormat="ascii", writeCompression="on").iterate(10).solve()
    assert gap(packed.control(startFrom="latestTime", endTime=20).solve(), case) < 1e-12
