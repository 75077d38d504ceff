// SPDX-License-Identifier: GPL-3.0-or-later

#include "Translation.H"

#include "controls.H"
#include "fieldFiles.H"
#include "fileName.H"
#include "meshFiles.H"
#include "properties.H"
#include "sources.H"
#include "units.H"

#include <algorithm>

namespace Foam
{
namespace collocated
{
namespace foundation
{

namespace
{

struct DictionaryFile
{
    const char* names;
    void (*translate)(Entry&);
};

const DictionaryFile dictionaryFiles[] = {
    {"controlDict", translateControlDict},
    {"fvSchemes", translateSchemes},
    {"fvSolution", translateSolution},
    {"momentumTransport turbulenceProperties", translateTurbulence},
    {"physicalProperties transportProperties", translateViscosity},
    {"fvModels fvConstraints fvOptions",
     [](Entry& file) { file.entries = optionsOfFlow().entries; }},
    {"MRFProperties", translateRotatingZones},
    {"porosityProperties", translatePorousZones}};

const char* const zoneFiles = "cellZones faceZones pointZones";

const std::size_t longestHeader = 1 << 14;

} // namespace

Translation::Translation(const std::string& path, const bool ofFoundationCase)
    : path_(path), name_(fileName(path).name()), ofFoundationCase_(ofFoundationCase),
      header_(readText(path, longestHeader))
{
    if (isAmong(name_, zoneFiles))
    {
        header_.entries.set("class", "regIOobject");
    }
}

bool Translation::isField() const
{
    return isAmong(
        header_.entries.word("class"),
        "volScalarField volVectorField volSymmTensorField volTensorField surfaceScalarField");
}

bool Translation::translatesBody() const
{
    if (header_.entries.word("class") == "polyBoundaryMesh" || isAmong(name_, zoneFiles))
    {
        return ofFoundationCase_ || !header_.entries.has("version");
    }
    return ofFoundationCase_ && (isField() || findRow(dictionaryFiles, name_));
}

std::string Translation::meshText() const
{
    Entry list = parseFile(path_);
    if (isAmong(name_, zoneFiles))
    {
        translateZones(list, name_.substr(0, name_.size() - 1));
    }
    else
    {
        convertUnits(list);
        translatePatches(list);
    }
    return std::to_string(list.entries.size()) + '('
           + print(list, Layout::originalLines, header_.isBinary()) + ")\n";
}

std::string Translation::wholeText()
{
    if (!translatesBody())
    {
        std::string text = readText(path_);
        const auto lines =
            std::count(text.begin(), text.begin() + std::ptrdiff_t(header_.end), '\n');
        return std::move(text.replace(0, header_.end, header() + std::string(lines, '\n')));
    }
    const DictionaryFile* row = findRow(dictionaryFiles, name_);
    if (!row && !isField())
    {
        return header() + meshText();
    }
    Entry file = parseFile(path_);
    if (row)
    {
        convertUnits(file);
        row->translate(file);
    }
    else
    {
        originalConditions = conditionsToRestore(file);
        file = translateField(std::move(file), header_.entries.word("class"));
    }
    return header() + print(file, Layout::originalLines, header_.isBinary());
}

} // namespace foundation
} // namespace collocated
} // namespace Foam
