// SPDX-License-Identifier: GPL-3.0-or-later

#include "cellZones.H"

#include "Parser.H"
#include "SHA1.H"
#include "Silence.H"
#include "StringStream.H"
#include "caseFiles.H"
#include "cellSet.H"
#include "topoSetSource.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

namespace
{

struct Generator
{
    const char* names;

    //- ESI's source of a topoSet, and its entries
    const char* source;
    const char* entries;
};

const Generator generators[] = {
    {"all", "boxToCell", "box (-1e300 -1e300 -1e300) (1e300 1e300 1e300);"},
    {"box", "boxToCell", ""},
    {"sphere", "sphereToCell", "origin $centre;"},
    {"cylinder", "cylinderToCell", "p1 $point1; p2 $point2;"},
    {"annulus", "cylinderAnnulusToCell", "p1 $point1; p2 $point2;"},
    {"set", "cellToCell", "set $cellSet;"},
    {"containsPoints", "nearestToCell", ""}};

//- How to make the zone of a model. It is empty for a zone of the mesh.
Entry generatorOf(const Entry& model)
{
    const std::string fallback = model.has("cellZone")  ? "cellZone"
                                 : model.has("cellSet") ? "cellSet"
                                 : model.has("points")  ? "points"
                                                        : "all";
    const std::string mode = model.word("select", model.word("selectionMode", fallback));
    if (mode == "all" || (mode == "cellZone" && model.word("cellZone") == "all"))
    {
        return parseText("type all; name all;", model);
    }
    if (mode != "cellZone")
    {
        const std::string type = mode == "points" ? "containsPoints" : "set";
        return parseText("type " + type + ';' + mode + ' ' + model.at(mode).text() + ';', model);
    }
    return model.at("cellZone").isDict ? model.at("cellZone") : model.blank("");
}

std::string zoneName(const Entry& generator)
{
    return generator.word("name", generator.at("type").word() + '_'
                                      + SHA1(generator.text()).str().substr(0, 6));
}

labelList selectCells(const polyMesh& mesh, const Entry& generator)
{
    const Generator* row = findRow(generators, generator.word("type"));
    if (!row)
    {
        generator.refuseName("zone generator", generator.word("type"));
    }
    if (generator.has("zone") || generator.has("zones"))
    {
        generator.refuse("A generator within other zones has no translation here. Make the zone "
                         "with createZones.");
    }
    IStringStream entries(parseText(generator.text() + row->entries, generator).text());
    const Silence silence;
    cellSet cells(mesh, "selected", label(0));
    topoSetSource::New(row->source, mesh, dictionary(entries))
        ->applyToSet(topoSetSource::ADD, cells);
    if (generator.word("select") == "outside")
    {
        cells.invert(mesh.nCells());
    }
    return cells.sortedToc();
}

void addZone(polyMesh& mesh, const std::string& name, const Entry& generator)
{
    cellZoneMesh& zones = mesh.cellZones();
    if (zones.findZoneID(name) < 0)
    {
        const labelList cells = selectCells(mesh, generator);
        zones.clearAddressing();
        zones.resize(zones.size() + 1);
        zones.set(zones.size() - 1, new cellZone(name, cells, zones.size() - 1, zones));
    }
}

void addZonesOf(polyMesh& mesh, const Entry& models)
{
    for (Entry model : models.entries)
    {
        model.flatten(model.word("type"));
        const Entry generator = model.isDict ? generatorOf(model) : Entry();
        if (generator.has("type"))
        {
            addZone(mesh, zoneName(generator), generator);
        }
    }
}

} // namespace

const char* const selectionKeywords = "select selectionMode cellZone cellSet points";

std::string selectedZone(const Entry& model)
{
    const Entry generator = generatorOf(model);
    return generator.entries.empty() ? model.word("cellZone") : zoneName(generator);
}

void addSelectedZones(polyMesh& mesh)
{
    for (const Entry& generator : caseFiles::read("constant/zonesGenerator").entries)
    {
        if (generator.isDict && generator.word("zoneType", "cell") == "cell")
        {
            addZone(mesh, generator.word("name", generator.key), generator);
        }
    }
    addZonesOf(mesh, caseFiles::readSources());
    addZonesOf(mesh, caseFiles::read("constant/MRFProperties"));
}

} // namespace foundation
} // namespace collocated
} // namespace Foam
