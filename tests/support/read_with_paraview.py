# SPDX-License-Identifier: GPL-3.0-or-later
"""Usage: pvpython read_with_paraview.py CASE.foam...

Prints, for each case, the sum and the size of U at the latest time as ParaView's reader sees it.
"""

import json
import sys
from pathlib import Path

from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

for name in sys.argv[1:]:
    reader = simple.OpenFOAMReader(FileName=name)
    reader.CaseType = "Decomposed Case" if (Path(name).parent / "processor0").exists() else "Reconstructed Case"
    reader.Decomposepolyhedra = 0
    reader.UpdatePipelineInformation()
    times = reader.TimestepValues
    merged = simple.MergeBlocks(Input=reader)
    merged.UpdatePipeline(times if isinstance(times, float) else times[-1])
    U = vtk_to_numpy(servermanager.Fetch(merged).GetCellData().GetArray("U")).astype(float)
    print("U:", json.dumps([len(U), U[:, 0].sum(), (U**2).sum()]))
