# SPDX-License-Identifier: GPL-3.0-or-later
"""Installations run without the checkout and without an environment."""

import os
import shutil

import pytest

from support import flows
from support.case import PROJECT, Folder
from support.foundation import FoundationCase
from support.measures import gap
from support.needs import ON_DEBIANS_OPENFOAM, need

BARE = ["env", "-i", "PATH=/usr/bin:/bin"]


def new_shell(home):
    """Runs a command with nothing of this project loaded. Any OpenFOAM but Debian's is."""
    if ON_DEBIANS_OPENFOAM:
        return [*BARE, f"HOME={home}", f"XDG_CACHE_HOME={os.path.dirname(os.environ['COLLOCATED_CACHE'])}"]
    loading = 'command=("$@"); set --; source "$0/etc/bashrc"; exec "${command[@]}"'
    return [*BARE, f"HOME={home}", "bash", "-c", loading, os.environ["WM_PROJECT_DIR"]]


def run_tutorials(path, prefix, tutorials):
    """A steady, a buoyant and the start of an unsteady one."""
    for name, ending in (("cavity", "converged"), ("heatedCavity", "converged"), ("vortexShedding", "reached endTime")):
        case = Folder(shutil.copytree(tutorials / name, path / name))
        if name == "vortexShedding":
            case.append("system/controlDict", {"endTime": 0.1})
        case.run(*new_shell(path), "bash", "-c", 'source "$0/etc/bashrc" && blockMesh', prefix)
        log = case.run(*new_shell(path), prefix / "bin/simpleCollocatedFoam", "-coupled")
        assert f"result           {ending}" in log


def run_utilities(path, prefix):
    """Call it last in a test: without matplotlib, it leaves the rest out."""
    need("matplotlib")
    case = Folder(path)
    assert "-np" in case.run(*new_shell(path), prefix / "bin/compareSimpleFoam", "-help")
    assert "-finer" in case.run(*new_shell(path), prefix / "bin/meshStudy", "-help")


def test_a_prefix(path):
    prefix = path.with_name("prefix")
    Folder(PROJECT).run("./Allwmake", f"-prefix={prefix}")
    run_tutorials(path, prefix, prefix / "share/simpleCollocatedFoam/tutorials")
    run_utilities(path, prefix)


def test_an_installation_works_while_the_foundations_environment_is_loaded(path):
    prefix, other = path.with_name("prefix"), path.with_name("OpenFOAM-14")
    Folder(PROJECT).run("etc/install", prefix)
    libraries = other / "platforms/linux64GccDPInt32Opt/lib"
    for file in (libraries / "libOpenFOAM.so", libraries / "libfiniteVolume.so", other / "etc/controlDict"):
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text("not for this program")
    loaded = [f"WM_PROJECT_DIR={other}", "WM_PROJECT_VERSION=14", f"LD_LIBRARY_PATH={libraries}"]
    case = FoundationCase(flows.cavity(path, 8)).save()
    script = 'source "$0/etc/bashrc" && "$COLLOCATED_LAUNCHERS/foamRun" && echo "Left: $LD_LIBRARY_PATH."'
    case.log = case.run(*BARE, *loaded, "bash", "-c", script, prefix)
    assert case.converged and f"Left: {libraries}." in case.log


def test_a_copy_of_the_textbook_solver_builds_against_an_installation(path):
    here, prefix = Folder(path.parent), path.with_name("prefix")
    Folder(PROJECT).run("etc/install", prefix)
    here.run("cp", "-r", prefix / "share/simpleCollocatedFoam/textbookSimpleFoam", "mine")
    (here.path / "mine/Make/files").write_text("textbookSimpleFoam.C\nEXE = $(FOAM_USER_APPBIN)/myFoam\n")
    shell = [*new_shell(here.path), "bash", "-c"]
    # It compiles in half the time without optimisation
    output = here.run(*shell, 'source "$0/etc/development" && MAKEFLAGS=c++OPT=-O0 wmake mine', prefix)
    assert str(PROJECT) not in output and "warning" not in output

    case = flows.cavity(path, 8).converge()
    mine = case.variant().stop_on(U=1e-9).save()
    mine.run(*shell, 'source "$0/etc/development" && myFoam', prefix)
    assert gap(mine, case) < 1e-6


def test_a_prefix_that_holds_another_bashrc_is_refused(tmp_path):
    (tmp_path / "etc").mkdir()
    (tmp_path / "etc/bashrc").write_text("mine")
    assert "left alone" in Folder(PROJECT).run("etc/install", tmp_path, status=1)
    assert Folder(tmp_path).contents() == {tmp_path / "etc/bashrc": b"mine"}


def test_the_debian_package(path):
    need("Debian's OpenFOAM")
    here = Folder(path.parent)
    here.run(PROJECT / "etc/debian/build-package")
    (package,) = path.parent.glob("*.deb")
    assert here.run("dpkg-deb", "--field", package, "Depends").startswith("openfoam,")
    here.run("dpkg-deb", "--extract", package, "root")
    root = path.parent / "root/usr"
    assert (root / "share/man/man1/simpleCollocatedFoam.1.gz").exists() and (root / "bin/simpleCollocatedFoam").exists()
    assert (root / "lib/simplecollocatedfoam/include/rhieChowFlux.H").exists()
    run_tutorials(path, root / "lib/simplecollocatedfoam", root / "share/simplecollocatedfoam/tutorials")
    run_utilities(path, root / "lib/simplecollocatedfoam")


def test_a_foundation_release_is_refused(tmp_path):
    (tmp_path / "wmake/rules/General").mkdir(parents=True)
    (tmp_path / "wmake/rules/General/general").write_text("GFLAGS = -D$(WM_ARCH)\n")
    output = Folder(PROJECT).run(*BARE, f"WM_PROJECT_DIR={tmp_path}", "WM_PROJECT_VERSION=13", "./Allwmake", status=1)
    assert "version 13" in output and "Foundation" in output


@pytest.mark.parametrize("precision", ["SP", "SPDP"])
def test_fields_in_single_precision_are_refused(tmp_path, precision):
    (tmp_path / "wmake/rules/General").mkdir(parents=True)
    (tmp_path / "wmake/rules/General/general").write_text("WM_VERSION = OPENFOAM=2506\n")
    loaded = [f"WM_PROJECT_DIR={tmp_path}", f"WM_PRECISION_OPTION={precision}"]
    assert f"precision {precision}" in Folder(PROJECT).run(*BARE, *loaded, "./Allwmake", status=1)


@pytest.mark.full
def test_a_prefix_outlives_its_clone(path):
    here, prefix = Folder(path.parent), path.with_name("prefix")
    here.run("git", "clone", PROJECT.as_uri(), "clone")
    here.run(*new_shell(here.path), "clone/Allwmake", f"-prefix={prefix}")
    here.run(*new_shell(here.path), "clone/Allclean")
    assert here.run("git", "-C", "clone", "status", "--short", "--ignored") == ""
    here.run("rm", "-rf", "clone")
    run_tutorials(path, prefix, prefix / "share/simpleCollocatedFoam/tutorials")
    run_utilities(path, prefix)
