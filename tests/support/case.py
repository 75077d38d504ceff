# SPDX-License-Identifier: GPL-3.0-or-later
"""An OpenFOAM case that is described in Python, written to a folder and run."""

import copy
import hashlib
import os
import re
import shutil
import subprocess
import threading
import time
from functools import cached_property
from pathlib import Path

import numpy as np
from foamtools import foamfiles, logs, summary

from .needs import need_for_running

PROJECT = Path(__file__).resolve().parents[2]
SOLVER = "simpleCollocatedFoam"
LIBRARY = ['"libcollocatedFiniteVolume.so"']
FOLDERS = dict.fromkeys(("transportProperties", "turbulenceProperties", "MRFProperties", "g", "hRef"), "constant")
FIELD_CLASSES = {"U": "volVectorField", "R": "volSymmTensorField", "sigma": "volSymmTensorField"}
DIMENSIONS = {"U": "[0 1 -1 0 0 0 0]", "p": "[0 2 -2 0 0 0 0]"}

# Every program of v2606 starts with it, whatever the case
BANNER_WARNING = re.compile(r"--> FOAM Warning : allowSystemOperations.*\n.*\n.*\n")

# Tests run side by side, and a rank that spins while it waits would starve the others.
os.environ["OMPI_MCA_mpi_yield_when_idle"] = "1"
# Otherwise each run spends a quarter of a second looking for a cluster's network.
os.environ.setdefault("OMPI_MCA_pml", "ob1")
os.environ.setdefault("OMPI_MCA_btl", "^tcp,openib,ofi,uct")
# The same goes for the machine's devices.
os.environ.setdefault("HWLOC_COMPONENTS", "-x86,-linuxio,-pci,-gl,-opencl")
if os.geteuid() == 0:
    os.environ.update(OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1")


def mpirun(ranks):
    return ["mpirun", "--oversubscribe", "--bind-to", "none", "-np", str(ranks)]


def text(value):
    """OpenFOAM's spelling of a Python value. Entries that are None are left out."""
    if isinstance(value, dict):
        return "".join(
            f"{key}\n{{\n{text(item)}}}\n" if isinstance(item, dict) else f"{key} {text(item)};\n"
            for key, item in value.items()
            if item is not None
        )
    if isinstance(value, np.ndarray):
        return foamfiles.field_text(value.astype(float))
    if isinstance(value, (list, tuple)):
        return "(" + " ".join(f"{{\n{text(v)}}}" if isinstance(v, dict) else text(v) for v in value) + ")"
    return str(value)


def given(value):
    return value if isinstance(value, np.ndarray) else "uniform " + text(value)


def patch_field(kind, value=None, **entries):
    return {"type": kind, **entries, "value": None if value is None else given(value)}


def fixed(value):
    return patch_field("fixedValue", value)


def scalar_solver(**changes):
    return {"solver": "PBiCGStab", "preconditioner": "DILU", "tolerance": 1e-15, "relTol": 0.01, **changes}


def default_files():
    return {
        "controlDict": {
            "application": SOLVER,
            "startFrom": "startTime",
            "startTime": 0,
            "stopAt": "endTime",
            "endTime": 5000,
            "deltaT": 1,
            "writeControl": "timeStep",
            "writeInterval": 5000,
            "writeFormat": "binary",
            "writePrecision": 17,
            "timePrecision": 10,
            "libs": LIBRARY,
        },
        "fvSchemes": {
            "ddtSchemes": {"default": "steadyState"},
            "gradSchemes": {"default": "Gauss linear"},
            "divSchemes": {"default": "Gauss linear", "div(phi,U)": "bounded Gauss hybrid"},
            "laplacianSchemes": {"default": "Gauss linear corrected"},
            "interpolationSchemes": {"default": "linear"},
            "snGradSchemes": {"default": "corrected"},
        },
        "fvSolution": {
            "solvers": {
                "p": {"solver": "GAMG", "smoother": "GaussSeidel", "tolerance": 1e-15, "relTol": 0.1},
                "U": {"solver": "smoothSolver", "smoother": "symGaussSeidel", "tolerance": 1e-15, "relTol": 0.1},
            },
            "SIMPLE": {"consistent": "yes", "pRefCell": 0, "pRefValue": 0, "errorControl": 1e-9},
            "relaxationFactors": {"fields": {"p": 1}, "equations": {"U": 0.9}},
        },
        "transportProperties": {"transportModel": "Newtonian", "nu": 0.01},
        "turbulenceProperties": {"simulationType": "laminar"},
    }


# The files that a utility has written, by its command and its input, and the most bytes that are kept of one run
_OUTPUTS = {}
LARGEST_KEPT_OUTPUT = 300_000


class Folder:
    """A case on disk."""

    def __init__(self, path):
        self.path = Path(path)
        self.log = ""
        self.decomposition = {"method": "scotch"}

    def _execute(self, command, ranks, timeout):
        need_for_running(command[0])
        line = [*mpirun(ranks), *command, "-parallel"] if ranks > 1 else command
        done = subprocess.run(
            [str(word) for word in line],
            cwd=self.path,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            stdin=subprocess.DEVNULL,
            text=True,
            errors="replace",
            timeout=timeout,
            # When one rank has failed, Open MPI would give the others a second before it kills them
            env={**os.environ, "PWD": str(self.path), "OMPI_MCA_odls_base_sigkill_timeout": "0"},
        )
        done.stdout = BANNER_WARNING.sub("", done.stdout)
        return done

    def attempt(self, *command, timeout=1800):
        """The log of a program that may succeed or fail."""
        return self._execute(command, 1, timeout).stdout

    def run(self, *command, ranks=1, status=0, timeout=1800):
        """Runs a program in the case. status=None stands for any failure."""
        done = self._execute(command, ranks, timeout)
        as_expected = done.returncode != 0 if status is None else done.returncode == status
        assert (
            as_expected
        ), f"{command[0]} ended with status {done.returncode}:\n{done.stdout.split('* * * //')[-1][-2000:]}"
        return done.stdout

    def run_once(self, *command, reads, writes):
        """Runs a utility, or repeats its output if it has had the same input before. Many tests share their meshes.

        `reads` and `writes` are patterns of files. It must leave the same files, whatever lies there already."""

        def files(patterns):
            found = sorted(file for pattern in patterns for file in self.path.glob(pattern) if file.is_file())
            return tuple((file.relative_to(self.path), file.read_bytes()) for file in found)

        inputs = files(["system/controlDict", *reads])
        key = (command, *((name, hashlib.sha256(content).digest()) for name, content in inputs))
        if key not in _OUTPUTS:
            self.run(*command)
            output = files(writes)
            if sum(len(content) for _, content in output) < LARGEST_KEPT_OUTPUT:
                _OUTPUTS[key] = output
            return
        for name, content in _OUTPUTS[key]:
            (self.path / name).parent.mkdir(parents=True, exist_ok=True)
            (self.path / name).write_bytes(content)

    def write(self, name, entries, kind="dictionary"):
        path = self.path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(foamfiles.header(path.name, kind) + text(entries))

    def write_list(self, name, kind, values):
        (self.path / name).write_text(foamfiles.header(Path(name).name, kind) + foamfiles.list_text(values))

    def append(self, name, entries):
        """Overrides entries of a file, as a later entry does."""
        with open(self.path / name, "a") as file:
            file.write("\n" + text(entries))

    def decompose(self, ranks):
        self.write("system/decomposeParDict", {"numberOfSubdomains": ranks, **self.decomposition})
        self.run("decomposePar", "-force")

    def solve(self, *flags, ranks=1, solver=SOLVER, status=0):
        if ranks > 1:
            self.decompose(ranks)
        self.log = self.run(solver, *flags, ranks=ranks, status=status)
        if ranks > 1 and status == 0:
            self.run("reconstructPar", "-latestTime")
        return self

    def plan(self, *flags):
        """The one that -dry-run prints."""
        return summary.printed_plan(self.solve("-dry-run", *flags).log)

    @property
    def converged(self):
        return logs.has_converged(self.log)

    @property
    def iterations(self):
        """Or time steps, without those that were repeated."""
        return logs.count_iterations(self.log) - self.log.count("\nThe step is repeated")

    @property
    def summary(self):
        """The summary.json of the last run."""
        return summary.read_entries(self.path)

    @property
    def results(self):
        return summary.read_summary(self.path).results

    @property
    def residuals(self):
        return logs.residual_histories(self.log)

    def contents(self):
        return {path: path.read_bytes() for path in self.path.rglob("*") if path.is_file()}

    @property
    def times(self):
        return foamfiles.time_folders(self.path)

    def at(self, folder, name):
        return foamfiles.read_field(self.path / str(folder) / name)

    def __getitem__(self, name):
        """A field's cell values at the latest time."""
        return self.at(self.times[-1].name, name)

    def patches(self, name):
        return foamfiles.read_patches(self.times[-1] / name)

    def _geometry(self, function, name):
        command = ("postProcess", "-func", function, "-constant", "-time", "constant")
        self.run_once(*command, reads=["constant/polyMesh/*"], writes=[f"constant/{name}", f"constant/{name}[xyz]"])
        return self.path / "constant" / name

    @cached_property
    def centres(self):
        return foamfiles.read_field(self._geometry("writeCellCentres", "C"))

    @cached_property
    def volumes(self):
        return foamfiles.read_field(self._geometry("writeCellVolumes", "V"))

    def face_centres(self, patch):
        return foamfiles.read_patches(self._geometry("writeCellCentres", "C"))[patch]

    def labels(self, name):
        return foamfiles.read_labels(self.path / "constant/polyMesh" / name)

    def table(self, function, name):
        """The rows of numbers that a function object wrote."""
        path = sorted((self.path / "postProcessing" / function).glob(f"*/{name}"))[-1]
        return np.loadtxt(re.sub("[()]", " ", path.read_text()).splitlines(), ndmin=2)


class Case(Folder):
    """A case whose dictionaries and starting fields are kept in `files` until it is saved."""

    def __init__(self, path):
        super().__init__(path)
        self.files = default_files()
        self.save()

    def set(self, entry, value):
        """Sets an entry such as 'fvSolution/SIMPLE/coupled'."""
        *scopes, key = entry.split("/")
        scope = self.files
        for name in scopes:
            scope = scope.setdefault(name, {})
        scope[key] = value
        return self

    def simple(self, **entries):
        self.files["fvSolution"]["SIMPLE"].update(entries)
        return self

    def control(self, **entries):
        self.files["controlDict"].update(entries)
        return self

    def relax(self, velocity, pressure=None):
        """SIMPLEC, or with a pressure factor SIMPLE."""
        self.set("fvSolution/relaxationFactors/equations/U", velocity)
        self.set("fvSolution/relaxationFactors/fields/p", pressure or 1)
        return self.simple(consistent="no" if pressure else "yes")

    def iterate(self, count):
        return self.simple(errorControl=None, residualControl=None).control(endTime=count, writeInterval=count)

    def stop_on(self, **tolerances):
        return self.simple(errorControl=None, residualControl=tolerances)

    def march(self, scheme, step, end, outer=1):
        self.set("fvSchemes/ddtSchemes/default", scheme).simple(errorControl=None, nOuterCorrectors=outer)
        return self.control(deltaT=step, endTime=end, writeInterval=round(end / step))

    def field(self, name, start, **patches):
        """Patches that are not named get zeroGradient, or their own constraint type."""
        self.files[name] = {
            "dimensions": DIMENSIONS.get(name, "[0 0 0 0 0 0 0]"),
            "internalField": given(start),
            "boundaryField": {
                '".*"': patch_field("zeroGradient"),
                **{
                    kind: patch_field(kind)
                    for kind in ("empty", "wedge", "cyclic", "cyclicAMI", "symmetry", "symmetryPlane", "processor")
                },
                **patches,
            },
        }
        return self

    def scalar(self, name, start, properties, scheme="hybrid", **patches):
        self.set(f"transportProperties/scalars/{name}", properties)
        self.set(f"fvSchemes/divSchemes/div(phi,{name})", f"bounded Gauss {scheme}")
        return self.set(f"fvSolution/solvers/{name}", scalar_solver()).field(name, start, **patches)

    def save(self):
        for name, entries in self.files.items():
            if "internalField" in entries:
                self.write(f"0/{name}", entries, FIELD_CLASSES.get(name, "volScalarField"))
            else:
                self.write(f"{FOLDERS.get(name, 'system')}/{name}", entries)
        return self

    def save_dated(self, seconds_ahead):
        """Saves over a running case: whole files, with a date that OpenFOAM sees as new."""
        staged = self.variant()
        for name in ("system/fvSchemes", "system/fvSolution", "constant/transportProperties", "system/controlDict"):
            os.utime(staged.path / name, (time.time() + seconds_ahead,) * 2)
            (staged.path / name).replace(self.path / name)

    def solve(self, *flags, **options):
        self.save()
        return super().solve(*flags, **options)

    def converge(self, *flags, **options):
        assert self.solve(*flags, **options).converged, self.log[-1500:]
        return self

    def variant(self):
        """An unsolved copy, in a new folder beside this one."""
        other = copy.copy(self)
        other.files = copy.deepcopy(self.files)
        other.path = self.path.with_name(f"{self.path.name}.{len(list(self.path.parent.iterdir()))}")
        shutil.copytree(self.path / "constant", other.path / "constant")
        return other.save()

    def for_simple_foam(self, residual=1e-9):
        """A copy that simpleFoam can run, and that stops on residuals."""
        return self.variant().stop_on(**{'".*"': residual})

    def by_simple_foam(self, residual=1e-8):
        return self.for_simple_foam(residual).converge(solver="simpleFoam")


class Running:
    """The solver at work in a case: entered once it iterates, and left when it has ended."""

    def __init__(self, case, ranks=1):
        command = [*mpirun(ranks), SOLVER, "-parallel"] if ranks > 1 else [SOLVER]
        self.process = subprocess.Popen(
            command,
            cwd=case.path,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            stdin=subprocess.DEVNULL,
            env={**os.environ, "PWD": str(case.path)},
        )
        self.deadline = threading.Timer(60, self.process.kill)

    def wait_for(self, start):
        assert any(line.startswith(start) for line in self.process.stdout), f"the solver ended without saying '{start}'"

    def __enter__(self):
        self.deadline.start()
        self.wait_for("Time = 3")
        return self

    def __exit__(self, *exception):
        self.log = "" if self.process.stdout.closed else self.process.stdout.read()
        self.status = self.process.wait()
        self.deadline.cancel()
