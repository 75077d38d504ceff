// SPDX-License-Identifier: GPL-3.0-or-later

#include "sources.H"

#include "Parser.H"
#include "caseFiles.H"
#include "cellZones.H"
#include "functionsOfTime.H"

#include <cmath>

namespace Foam
{
namespace collocated
{
namespace foundation
{

namespace
{

void translateCoordinateSystem(Entry& owner)
{
    if (!owner.has("coordinateSystem"))
    {
        return;
    }
    Entry& system = owner.at("coordinateSystem");
    if (!system.isDict)
    {
        system = caseFiles::read("constant/coordinateSystems").at(system.word());
        system.key = "coordinateSystem";
    }
    system.rename("coordinateRotation", "rotation");
    if (system.has("rotation"))
    {
        Entry& rotation = system.at("rotation");
        const std::string type = rotation.at("type").word();
        if (!isAmong(type, "axesRotation EulerRotation STARCDRotation"))
        {
            rotation.refuseName("rotation", type);
        }
        rotation.set("type", type == "axesRotation"    ? "axes"
                             : type == "EulerRotation" ? "euler"
                                                       : "starcd");
        rotation.rename("rotation", "angles");
    }
}

void translateResistance(Entry& zone)
{
    const std::string model = zone.at("type").word();
    if (!isAmong(model, "DarcyForchheimer fixedCoeff powerLaw"))
    {
        zone.refuseName("porosity model", model);
    }
    zone.flatten(model);
    translateCoordinateSystem(zone);
}

//- One option for each entry of the sub-dictionary, since ESI's are for scalars or for vectors
void splitByField(const Entry& model, const std::string& list, const std::string& esiList,
                  const std::string& esiType,
                  std::string (*valueOf)(const Entry& list, const std::string& field),
                  Entry& options)
{
    const Entry& fields = model.at(list);
    for (const Entry& field : fields.entries)
    {
        Entry option = model;
        option.key += fields.entries.size() > 1 ? ':' + field.key : "";
        option.remove(list);
        const std::string value = valueOf(fields, field.key);
        const Tokens tokens = tokensOf(value);
        option.set("type", (tokens.size() > 4 ? "vector" : "scalar") + esiType);
        option.set("fields", '(' + field.key + ')');
        option.add(field.blank(esiList)).set(field.key, value);
        options.add(std::move(option));
    }
}

void addSemiImplicitSource(Entry& model, Entry& options)
{
    const auto rates = [](const Entry& sources, const std::string& field) -> std::string
    {
        const Entry& source = sources.at(field);
        return source.isDict ? '(' + constantValue(source, "explicit") + ' '
                                   + constantValue(source, "implicit") + ')'
                             : source.text();
    };
    model.rename("injectionRateSuSp", "sources");
    splitByField(model, "sources", "injectionRateSuSp", "SemiImplicitSource", rates, options);
}

void addFixedValues(Entry& model, Entry& options)
{
    if (model.has("fraction"))
    {
        model.at("fraction").refuseName("entry", "fraction");
    }
    splitByField(model, "fieldValues", "fieldValues", "FixedValueConstraint", constantValue,
                 options);
}

void addPorosity(Entry& model, Entry& options)
{
    translateResistance(model);
    model.set("selectionMode", "cellZone");
    Entry option = parseText("type explicitPorositySource; fields (U);", model);
    model.key = "explicitPorositySourceCoeffs";
    option.add(std::move(model));
    options.add(std::move(option));
}

void addVelocityLimit(Entry& model, Entry& options)
{
    if (model.word("field", "U") != "U")
    {
        model.at("field").refuse("Only the limit of U is translated. Remove this constraint.");
    }
    options.add(std::move(model));
}

void addRotor(Entry& model, Entry& options)
{
    translateRotationSpeed(model);
    model.set("rpm",
              numberText(model.set("omega", constantValue(model, "omega")).number() * 30 / M_PI));
    model.rename("flap", "flapCoeffs");
    const std::string trim = model.at("trimModel").word();
    model.rename(trim, trim + "Coeffs");
    options.add(std::move(model));
}

struct SourceType
{
    const char* names;

    //- Empty if it is the same, or if `add` sets it
    const char* esiName;

    //- Null if the entries are the same
    void (*add)(Entry& model, Entry& options);
};

const SourceType sourceTypes[] = {
    {"meanVelocityForce patchMeanVelocityForce", "", nullptr},
    {"semiImplicitSource scalarSemiImplicitSource vectorSemiImplicitSource", "",
     addSemiImplicitSource},
    {"fixedValue fixedValueConstraint scalarFixedValueConstraint vectorFixedValueConstraint", "",
     addFixedValues},
    {"porosityForce explicitPorositySource", "", addPorosity},
    {"actuationDisk actuationDiskSource", "actuationDiskSource", nullptr},
    {"rotorDisk rotorDiskSource", "rotorDisk", addRotor},
    {"limitMag limitVelocity", "limitVelocity", addVelocityLimit}};

void nameZone(Entry& model)
{
    const std::string zone = selectedZone(model);
    model.remove(selectionKeywords);
    model.set("cellZone", zone);
}

} // namespace

Entry translateSources(const Entry& sources)
{
    Entry options;
    for (Entry model : sources.entries)
    {
        if (!model.isDict || !model.isOn("active", true))
        {
            // Refuses a directive that failed, which may have stood for a model
            model.word();
            continue;
        }
        const std::string type = model.at("type").word();
        const SourceType* row = findRow(sourceTypes, type);
        if (!row)
        {
            model.refuseName("model or constraint", type);
        }
        model.set("type", *row->esiName ? row->esiName : type);
        model.flatten(type);
        model.remove("libs");
        nameZone(model);
        model.set("selectionMode", model.word("cellZone") == "all" ? "all" : "cellZone");
        model.set("fields", "(U)");
        if (row->add)
        {
            row->add(model, options);
        }
        else
        {
            options.add(std::move(model));
        }
    }
    return options;
}

std::string fieldOfOption(const Entry& option)
{
    return option.at("fields").value.at(1).text;
}

void translateRotatingZones(Entry& zones)
{
    for (Entry& zone : zones.entries)
    {
        if (!zone.isDict)
        {
            continue;
        }
        nameZone(zone);
        translateRotationSpeed(zone);
        // From release 11 on, a wall turns only if its condition is MRFnoSlip
        if (caseFiles::areModular())
        {
            zone.set("nonRotatingPatches", std::string("(") + allPatches + ')');
        }
    }
}

void translatePorousZones(Entry& zones)
{
    for (Entry& zone : zones.entries)
    {
        if (zone.isDict)
        {
            translateResistance(zone);
        }
    }
}

} // namespace foundation
} // namespace collocated
} // namespace Foam
