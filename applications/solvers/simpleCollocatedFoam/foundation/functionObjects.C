// SPDX-License-Identifier: GPL-3.0-or-later

#include "functionObjects.H"

#include "Parser.H"
#include "openFoamVersions.H"
#include "sources.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

namespace
{

//- Named dictionaries, whether they stand in a dictionary or in a list
Entry itemsOf(const Entry& list)
{
    return list.isDict ? list : parseText(list.text(), list);
}

void setList(Entry& object, const Entry& items)
{
    object.set(items.key, '(' + items.text() + ')');
}

void translateOperation(Entry& object)
{
    // ESI's fluxes carry their orientation with them
    std::string operation =
        object.at("operation").word() == "orientedSum" ? "sum" : object.word("operation");
    if (!isAmong(operation, "none sum sumMag min max CoV average areaAverage areaIntegrate "
                            "areaNormalAverage areaNormalIntegrate "
                            "volAverage volIntegrate weightedSum weightedAverage "
                            "weightedAreaAverage weightedAreaIntegrate "
                            "weightedVolAverage weightedVolIntegrate"))
    {
        object.at("operation").refuseName("operation", operation);
    }
    if (object.has("weightFields"))
    {
        object.at("weightFields").refuseName("entry", "weightFields");
    }
    if (object.has("weightField")
        && isAmong(operation, "sum average areaAverage areaIntegrate volAverage volIntegrate"))
    {
        operation = "weighted" + (char(std::toupper(operation[0])) + operation.substr(1));
    }
    object.set("operation", operation);
    object.addMissing(parseText("writeFields false; surfaceFormat none;", object));
}

//- `kinds` are the keywords that may name the place
void translateRegion(Entry& object, const std::string& kinds)
{
    object.rename("select", "regionType");
    for (const std::string& kind : wordsOf(kinds))
    {
        if (object.has(kind) && !object.at(kind).isDict)
        {
            object.set("regionType", object.word(kind) == "all" ? "all" : kind);
            object.rename(kind, "name");
        }
        else if (object.has(kind))
        {
            object.at(kind).refuse(
                "A zone generator has no translation here. Make the zone with createZones.");
        }
    }
    const std::string type = object.word("regionType", object.has("patches") ? "patches" : "all");
    if (!isAmong(type, kinds + " all"))
    {
        object.refuseName("selection", type);
    }
    object.set("regionType", type);
    translateOperation(object);
}

void translateDifference(Entry& object)
{
    for (const char* name : {"region1", "region2"})
    {
        Entry& region = object.at(name);
        translateRegion(region,
                        region.word("type") == "volFieldValue" ? "cellZone" : "patch faceZone");
        if (hasMultiFieldValue)
        {
            object.set("type", "multiFieldValue");
            object.add(object.blank("functions")).add(region);
        }
    }
}

void translateAverages(Entry& object)
{
    Entry settings = object;
    settings.keepOnly("mean prime2Mean base window windowName");
    settings.addMissing(
        parseText("mean yes; prime2Mean no; base time; windowType approximate;", object));

    // A field may be a bare name
    std::string list;
    const Tokens& tokens = object.at("fields").value;
    int depth = 0;
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i)
    {
        depth += tokens[i].is('{') - tokens[i].is('}');
        const bool bare = depth == 0 && tokens[i].kind == Token::word && !tokens[i + 1].is('{');
        list += tokens[i].text + (bare ? " {} " : " ");
    }
    Entry fields = parseText(list, object.at("fields"));
    for (Entry& field : fields.entries)
    {
        field.addMissing(settings);
    }
    setList(object, fields);
}

void translatePressure(Entry& object)
{
    object.set("mode", std::string(object.isOn("calcTotal") ? "total" : "static")
                           + (object.isOn("calcCoeff") ? "Coeff" : ""));
    object.remove("calcTotal calcCoeff");
}

void translateScalar(Entry& object)
{
    object.rename("diffusion", "diffusivity");
    object.rename("alphal", "alphaD");
    object.rename("alphat", "alphaDt");
    if (object.word("diffusivity") == "viscosity")
    {
        object.remove("D");
    }
    else if (object.word("diffusivity") == "none")
    {
        object.set("D", "0");
    }
    if (object.has("fvOptions"))
    {
        object.at("fvOptions").entries = translateSources(object.at("fvOptions")).entries;
    }
}

struct SampleType
{
    const char* names;
    const char* esiName;
};

const SampleType sampleTypes[] = {{"lineUniform", "uniform"},
                                  {"lineCell", "midPoint"},
                                  {"lineFace", "face"},
                                  {"lineCellFace", "midPointAndFace"},
                                  {"points", "cloud"},
                                  {"cutPlane cuttingPlane plane", "cuttingPlane"},
                                  {"patch", "patch"},
                                  {"isoSurface", "isoSurface"},
                                  {"patchInternalField", "patchInternalField"}};

void translateSamples(Entry& object)
{
    Entry samples = itemsOf(object.at(object.word("type")));
    for (Entry& sample : samples.entries)
    {
        const SampleType* row = findRow(sampleTypes, sample.at("type").word());
        if (!row)
        {
            sample.refuseName("kind of sample", sample.word("type"));
        }
        sample.set("type", row->esiName);
        if (sample.has("normal"))
        {
            sample.addMissing(parseText("planeType pointAndNormal; pointAndNormalDict { point "
                                            + sample.at("point").text() + "; normal "
                                            + sample.at("normal").text() + "; }",
                                        sample));
        }
        sample.set("axis", sample.word("axis", object.word("axis", "distance")));
    }
    setList(object, samples);
}

struct ObjectType
{
    const char* names;

    //- Empty if it is the same
    const char* esiName;

    const char* library;
    void (*translate)(Entry&);
};

const ObjectType objectTypes[] = {
    {"forces forceCoeffs", "", "forces", nullptr},
    {"residuals", "solverInfo", "utilityFunctionObjects", nullptr},
    {"writeObjects", "", "utilityFunctionObjects", nullptr},
    {"probes patchProbes", "", "sampling", nullptr},
    {"sets surfaces", "", "sampling", translateSamples},
    {"scalarTransport", "", "solverFunctionObjects", translateScalar},
    {"fieldMinMax yPlus wallShearStress CourantNo PecletNo Q Lambda2 vorticity enstrophy "
     "streamFunction turbulenceFields mag magSqr components grad div ddt add subtract "
     "writeCellCentres writeCellVolumes",
     "", "fieldFunctionObjects", nullptr},
    {"surfaceFieldValue", "", "fieldFunctionObjects",
     [](Entry& object) { translateRegion(object, "patch faceZone"); }},
    {"volFieldValue", "", "fieldFunctionObjects",
     [](Entry& object) { translateRegion(object, "cellZone"); }},
    {"fieldValueDelta", "", "fieldFunctionObjects", translateDifference},
    {"fieldAverage", "", "fieldFunctionObjects", translateAverages},
    {"pressure", "", "fieldFunctionObjects", translatePressure}};

void translateObject(Entry& object)
{
    const std::string type = object.at("type").word();
    const ObjectType* row = findRow(objectTypes, type);
    if (!row)
    {
        object.refuse("The function object '" + type
                      + "' has no translation here. Run it afterwards with the Foundation's own "
                        "post-processing.");
    }
    for (const char* control : {"executeControl", "writeControl"})
    {
        if (object.word(control) == "runTimes")
        {
            object.at(control).refuseName("control", "runTimes");
        }
    }
    object.rename("startTime", "timeStart");
    object.rename("endTime", "timeEnd");
    object.set("libs", std::string("(\"lib") + row->library + ".so\")");
    object.set("type", *row->esiName ? row->esiName : type);
    if (row->translate)
    {
        row->translate(object);
    }
}

// ESI's scalarTransport obeys its own fvOptions, and not those of the case
void takeOptions(Entry& scalar, Entry& options)
{
    const std::string field = scalar.word("field", "s");
    for (auto option = options.entries.begin(); option != options.entries.end();)
    {
        if (fieldOfOption(*option) == field)
        {
            scalar.add(scalar.blank("fvOptions")).add(*option);
            option = options.entries.erase(option);
        }
        else
        {
            ++option;
        }
    }
}

} // namespace

Entry translateFunctionObjects(const Entry& given, Entry& options)
{
    Entry objects = given.blank("functions");
    for (Entry object : itemsOf(given).entries)
    {
        try
        {
            // Refuses what could not be read
            object.text();
            if (object.isDict && object.isOn("enabled", true))
            {
                translateObject(object);
                if (object.word("type") == "scalarTransport")
                {
                    takeOptions(object, options);
                }
                objects.add(std::move(object));
            }
        }
        catch (const Refusal& refusal)
        {
            sayOnce(std::string("--> Warning in ") + refusal.what()
                    + "\n    The run goes on without " + object.key + '.');
        }
    }
    return objects;
}

} // namespace foundation
} // namespace collocated
} // namespace Foam
