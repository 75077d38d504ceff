# SPDX-License-Identifier: GPL-3.0-or-later
"""Usage: pvbatch render.py CASE.foam FOLDER FIELD[,FIELD...]...

Draws each field at the latest time as FOLDER/FIELD.png, on the plane through the middle of the mesh.
Fields that are joined by commas share a colour scale.
"""

import sys
from pathlib import Path
from typing import Any

from paraview import simple

WIDTH = 900
LEGEND_HEIGHT = 110


def open_plane(foam_file: str) -> tuple[Any, Any]:
    """The plane, and a view that it fills above a strip for the legend."""
    reader = simple.OpenFOAMReader(FileName=foam_file)
    if (Path(foam_file).parent / "processor0").is_dir():
        reader.CaseType = "Decomposed Case"
    reader.UpdatePipelineInformation()
    reader.CellArrays = reader.CellArrays.Available
    times = reader.TimestepValues
    latest = times if isinstance(times, float) else times[-1]
    reader.UpdatePipeline(latest)

    bounds = reader.GetDataInformation().GetBounds()
    sizes = [bounds[2 * i + 1] - bounds[2 * i] for i in range(3)]
    centre = [bounds[2 * i] + 0.5001 * sizes[i] for i in range(3)]
    normal = flat_direction(reader)
    across, up = (i for i in range(3) if i != normal)
    plane = simple.Slice(Input=reader, Triangulatetheslice=0)
    plane.SliceType.Origin = centre
    plane.SliceType.Normal = [float(i == normal) for i in range(3)]

    pixel = 1.04 * max(sizes[across], 1.4 * sizes[up]) / WIDTH
    height = round(sizes[up] / pixel) + LEGEND_HEIGHT + 20
    centre[up] -= pixel * LEGEND_HEIGHT / 2
    view = simple.CreateRenderView(ViewSize=[WIDTH, height], ViewTime=latest, OrientationAxesVisibility=0)
    view.UseColorPaletteForBackground = 0
    view.Background = [1, 1, 1]
    simple.Show(plane, view)
    simple.Render(view)
    view.CameraParallelProjection = 1
    view.CameraParallelScale = pixel * height / 2
    view.CameraFocalPoint = centre
    side = -1 if normal == 1 else 1
    view.CameraPosition = [x + side * 2 * max(sizes) * (i == normal) for i, x in enumerate(centre)]
    view.CameraViewUp = [float(i == up) for i in range(3)]
    return plane, view


def flat_direction(reader: Any) -> int:
    """A direction in which no vector has a component, as in a 2-D case. Otherwise z."""
    vectors = [array for array in reader.CellData.values() if array.GetNumberOfComponents() == 3]
    still = [
        i for i in (2, 1, 0) if all(max(abs(end) for end in a.GetRange(i)) <= 1e-9 * a.GetRange(-1)[1] for a in vectors)
    ]
    return still[0] if still else 2


def draw(plane: Any, view: Any, names: list[str], folder: Path) -> None:
    plane.UpdatePipeline(view.ViewTime)
    arrays = [plane.CellData[name] for name in names]
    ranges = [array.GetRange(-1 if array.GetNumberOfComponents() > 1 else 0) for array in arrays]
    display = simple.GetDisplayProperties(plane, view)
    display.Ambient, display.Diffuse = 1, 0
    for name in names:
        simple.ColorBy(display, ("CELLS", name))
        colours = simple.GetColorTransferFunction(name)
        colours.ApplyPreset("Viridis (matplotlib)", True)
        colours.RescaleTransferFunction(min(low for low, _ in ranges), max(high for _, high in ranges))
        legend = simple.GetScalarBar(colours, view)
        simple.SetProperties(
            legend,
            Orientation="Horizontal",
            WindowLocation="Any Location",
            ScalarBarLength=0.6,
            Position=[0.2, 12 / view.ViewSize[1]],
            TitleColor=[0, 0, 0],
            LabelColor=[0, 0, 0],
            Title=name,
            ComponentTitle="",
            RangeLabelFormat="%.3g",
            Visibility=1,
            TitleFontSize=26,
            LabelFontSize=22,
            AddRangeLabels=1,
            DrawTickLabels=0,
        )
        simple.SaveScreenshot(str(folder / f"{name}.png"), view)
        legend.Visibility = 0


def main() -> None:
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    plane, view = open_plane(sys.argv[1])
    for group in sys.argv[3:]:
        draw(plane, view, group.split(","), Path(sys.argv[2]))


if __name__ == "__main__":
    main()
