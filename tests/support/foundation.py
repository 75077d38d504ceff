# SPDX-License-Identifier: GPL-3.0-or-later
"""Cases in the files of OpenFOAM Foundation, each made from its twin in ESI's."""

import re
import shutil

from .case import Case, Folder
from .measures import gap

RENAMED = {"turbulenceProperties": "momentumTransport", "transportProperties": "physicalProperties"}
IN_CONSTANT = ("momentumTransport", "physicalProperties", "fvModels", "coordinateSystems", "zonesGenerator")


def drop_versions(folder):
    """And what else the Foundation's programs leave out of a mesh."""
    for file in folder.rglob("*"):
        if file.is_file():
            content = re.sub(rb"\s+(version\s+2\.0|arch\s+\S+|type\s+(cell|face)Zone);", b"", file.read_bytes())
            if file.name.endswith("Zones"):
                content = content.replace(b"regIOobject", file.name[:-1].encode() + b"List")
            file.write_bytes(content)


class FoundationCase(Case):
    """For foamRun, unless it is given an `application`."""

    def __init__(self, twin, application=None):
        copy = twin.variant()
        self.__dict__.update(copy.__dict__)
        self.twin = twin
        self.text = {}
        """Added to the files as it is"""
        shutil.rmtree(self.path / "system")
        for name, renamed in RENAMED.items():
            (self.path / "constant" / name).unlink()
            self.files[renamed] = self.files.pop(name)
        self.files.pop("fvOptions", None)
        self.set("physicalProperties/transportModel", None).set("physicalProperties/viscosityModel", "constant")
        model = self.files["momentumTransport"].get("RAS")
        if model:
            self.set("momentumTransport/RAS", {"model": model["RASModel"]})
        solver = None if application else "incompressibleFluid"
        self.control(application=application, solver=solver, functions=None)

    def write(self, name, entries, kind="dictionary"):
        short = name.split("/")[-1]
        super().write(f"constant/{short}" if short in IN_CONSTANT else name, entries, kind)

    def save(self):
        super().save()
        for name, text in self.text.items():
            with open(self.path / name, "a") as file:
                file.write(text + "\n")
        drop_versions(self.path)
        return self

    def solve_in_parallel(self, *flags):
        """ESI's decomposePar cannot read the case, so it takes the parts of its twin, which must have been solved."""
        self.save()
        shutil.copy(self.twin.path / "system/decomposeParDict", self.path / "system")
        for part in self.twin.path.glob("processor*"):
            shutil.copytree(part / "constant", self.path / part.name / "constant")
            shutil.copytree(self.path / "0", self.path / part.name / "0")
        drop_versions(self.path)
        self.log = self.run("simpleCollocatedFoam", *flags, ranks=2)
        return [Folder(part) for part in sorted(self.path.glob("processor*"))]

    def assert_equals_twin(self, *flags, fields=("U", "p"), tolerance=1e-11):
        self.twin.solve(*flags)
        self.solve(*flags)
        assert [time.name for time in self.times] == [time.name for time in self.twin.times]
        for name in fields:
            assert gap(self, self.twin, name) < tolerance, name
        return self

    def refusal(self):
        before = self.save().contents()
        log = self.run("simpleCollocatedFoam", status=1)
        assert self.contents() == before
        return log
