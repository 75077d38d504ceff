// SPDX-License-Identifier: GPL-3.0-or-later

#include "templates.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

namespace
{

struct Template
{
    const char* names;
    const char* entries;

    //- The template that gives the rest
    const char* base;
};

const Template templates[] = {
    {"forces forcesIncompressible", "type forces; rho rhoInf;", "everyStep"},
    {"forceCoeffs forceCoeffsIncompressible", "type forceCoeffs; rhoInf 1;", "forces"},
    {"residuals", "type residuals;", "everyStep"},
    {"probes", "type probes; probeLocations $points;", "everyStep"},
    {"scalarTransport", "type scalarTransport; writeControl writeTime;", ""},
    {"fieldAverage", "type fieldAverage; writeControl writeTime;", ""},
    {"writeObjects", "type writeObjects; writeControl writeTime;", ""},

    {"surfaceValue patchValue faceZoneValue surfaceRegion", "type surfaceFieldValue;", "everyStep"},
    {"patch", "regionType patch;", "surfaceValue"},
    {"faceZone", "regionType faceZone;", "surfaceValue"},
    {"patchAverage", "operation areaAverage;", "patch"},
    {"patchIntegrate", "operation areaIntegrate;", "patch"},
    {"patchFlux", "operation sum;", "patch"},
    {"patchFlowRate flowRatePatch", "fields (phi);", "patchFlux"},
    {"faceZoneAverage", "operation areaAverage;", "faceZone"},
    {"faceZoneFlux", "operation orientedSum;", "faceZone"},
    {"faceZoneFlowRate flowRateFaceZone", "fields (phi);", "faceZoneFlux"},
    {"patchDifference",
     "type fieldValueDelta; operation subtract;"
     "region1 { type surfaceFieldValue; operation areaAverage; patch $patch1; fields $fields; }"
     "region2 { $region1; patch $patch2; }",
     "everyStep"},

    {"volValue", "type volFieldValue;", "everyStep"},
    {"volAverage", "operation volAverage;", "volValue"},
    {"volIntegrate", "operation volIntegrate;", "volValue"},
    {"cellMax", "operation max;", "volValue"},
    {"cellMin", "operation min;", "volValue"},
    {"cellMinMag cellMaxMag minMaxMagnitude", "type fieldMinMax; mode magnitude;", "everyStep"},
    {"minMaxComponents", "type fieldMinMax; mode component;", "everyStep"},
    {"cellSum", "operation sum;", "volValue"},

    {"staticPressure staticPressureIncompressible", "type pressure; rho rhoInf;", "atWrites"},
    {"totalPressureIncompressible", "calcTotal yes; pRef 0;", "staticPressure"},

    {"sampleDict", "setConfig { type lineUniform; nPoints 100; }", "sampling"},
    {"graph", "type sets; sets { line { $setConfig; start $start; end $end; } }", "sampling"},
    {"graphUniform",
     "sets { line { type lineUniform; start $start; end $end; nPoints $nPoints; } }", "line"},
    {"graphCell", "sets { line { type lineCell; start $start; end $end; } }", "line"},
    {"graphFace", "sets { line { type lineFace; start $start; end $end; } }", "line"},
    {"graphCellFace", "sets { line { type lineCellFace; start $start; end $end; } }", "line"},
    {"line", "type sets;", "sampling"},
    {"cutPlaneSurface",
     "surfaces { cutPlane { type cutPlane; point $point; normal $normal; interpolate yes; } }",
     "surface"},
    {"patchSurface", "surfaces { patch { type patch; patches ($patch); interpolate yes; } }",
     "surface"},
    {"surface", "type surfaces;", "sampling"},

    {"sampling",
     "interpolationScheme cellPoint; setFormat raw; surfaceFormat vtk; writeControl writeTime;",
     ""},
    {"everyStep", "writeControl timeStep; writeInterval 1;", ""},
    {"atWrites", "executeControl writeTime; writeControl writeTime;", ""}};

} // namespace

std::string functionTemplate(const std::string& name)
{
    const Template* row = findRow(templates, name);
    if (!row)
    {
        return functionTemplate("atWrites") + "type " + name + ';';
    }
    return (*row->base ? functionTemplate(row->base) : "") + row->entries;
}

std::string etcFile(const std::string& name)
{
    if (name == "setConstraintTypes")
    {
        std::string entries;
        for (const std::string& type : wordsOf(
                 "cyclic cyclicAMI cyclicACMI cyclicSlip empty internal processor processorCyclic "
                 "symmetry symmetryPlane wedge"))
        {
            entries.append(type).append(" { type ").append(type).append("; }");
        }
        return entries;
    }
    const std::size_t extension = name.rfind(".cfg");
    return extension == std::string::npos ? "" : functionTemplate(name.substr(0, extension));
}

bool takesNameAsPlace(const std::string& name, const Entry& arguments)
{
    return functionTemplate(name).find("regionType") != std::string::npos && !arguments.has("patch")
           && !arguments.has("faceZone");
}

} // namespace foundation
} // namespace collocated
} // namespace Foam
