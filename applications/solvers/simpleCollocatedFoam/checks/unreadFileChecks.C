// SPDX-License-Identifier: GPL-3.0-or-later

#include "IOdictionary.H"
#include "TolerantFiles.H"
#include "caseChecks.H"
#include "settings.H"

#include <regex>

namespace Foam
{
namespace collocated
{

namespace
{

//- A file of physics that other solvers read
struct PhysicsFile
{
    const char* folder;
    const char* name;

    //- A pattern for the applications that read it
    const char* readBy;

    const char* remedy;
};

const char* const asFvOptions =
    "Write its entries as fvOptions, in constant/fvOptions. Or rename turbulenceProperties to "
    "momentumTransport, to have the case read as one of OpenFOAM Foundation.";
const char* const useOwnSolver = "Use a solver that has this model.";

const PhysicsFile physicsFiles[] = {
    {"constant", "fvModels", "(?!simpleCollocatedFoam$).+", asFvOptions},
    {"system", "fvConstraints", "(?!simpleCollocatedFoam$).+", asFvOptions},
    {"constant", "porosityProperties", "porousSimpleFoam",
     "To have the zones, write 'application simpleCollocatedFoam;' in system/controlDict."},
    {"constant", "SRFProperties", "SRF.*",
     "Describe the rotation in constant/MRFProperties, and solve for U in place of Urel."},
    {"constant", "dynamicMeshDict", ".*[Pp]imple.*|.*DyM.*|over.*|inter.*|foamRun",
     "A moving mesh is not supported. For a rotor, use constant/MRFProperties."},
    {"constant", "g",
     "buoyant(?!Boussinesq).*|cht.*|.*[Ii]nter.*|fireFoam|.*Euler.*|.*Parcel.*|MPPIC.*|DPM.*",
     "For buoyancy, write 'application buoyantBoussinesqSimpleFoam;' in system/controlDict. A free "
     "surface or a compressible flow needs another solver."},
    {"constant", "radiationProperties", "buoyant.*|cht.*|fireFoam|.*Parcel.*|foamRun",
     useOwnSolver},
    {"constant", "thermophysicalProperties",
     "rho.*|buoyant(Simple|Pimple)?Foam|cht.*|sonic.*|.*[Rr]eacting.*|fireFoam|compressible.*",
     useOwnSolver},
    {"constant", "combustionProperties", ".*[Rr]eacting.*|fireFoam|Xi.*|spray.*|cht.*",
     useOwnSolver},
    {"constant", "kinematicCloudProperties", ".*Parcel.*|MPPIC.*|DPM.*", useOwnSolver},
    {"constant", "phaseProperties", ".*Euler.*|.*[Ii]nter.*", useOwnSolver},
    {"constant", "regionProperties", "cht.*", useOwnSolver}};

//- Many cases carry such a file only to switch its model off
bool hasEffect(const dictionary& file)
{
    const auto has = [&](const char* key, const char* value)
    {
        const entry* given = file.findEntry(key);
        return given && given->isStream() && !given->stream().empty()
               && given->stream()[0] == word(value);
    };
    return file.size() > label(file.found("FoamFile")) && !has("radiation", "off")
           && !has("radiationModel", "none") && !has("combustionModel", "none")
           && !has("dynamicFvMesh", "staticFvMesh");
}

//- Collective
bool isActive(const fileName& path)
{
    if (!returnReduce(isFile(path), andOp<bool>()))
    {
        return false;
    }
    // Its directives may be those of another line of OpenFOAM
    const int disabled = entry::disableFunctionEntries;
    entry::disableFunctionEntries = 1;
    bool matters = true;
    Findings unreadable;
    unreadable.attempt(
        path, "", "", [&]() { matters = hasEffect(dictionary(*fileHandler().NewIFstream(path))); });
    entry::disableFunctionEntries = disabled;
    return matters;
}

bool isUnread(const Time& time, const PhysicsFile& physics)
{
    const bool read =
        physics.remedy == asFvOptions
            ? fileReadAs("constant/fvOptions") != "constant/fvOptions"
            : word(physics.name) == "porosityProperties" && readsPorosityProperties(time);
    return !read && isActive(time.globalPath() / physics.folder / physics.name);
}

bool isMeantToBeRead(const Time& time, const PhysicsFile& physics)
{
    const auto exists = [&](const char* path) { return isFile(time.globalPath() / path); };
    // Foundation's files are taken to have been translated if there are fvOptions
    const bool translated = physics.remedy == asFvOptions
                            && (exists("constant/fvOptions") || exists("system/fvOptions"));
    return !translated && std::regex_match(application(time), std::regex(physics.readBy));
}

} // namespace

bool hasActiveFile(const Time& time, const word& name)
{
    return isActive(time.globalPath() / "constant" / name);
}

void refuseOtherPhysics(const Time& time, Findings& findings)
{
    for (const PhysicsFile& physics : physicsFiles)
    {
        if (isUnread(time, physics) && isMeantToBeRead(time, physics))
        {
            findings.error(fileName(physics.folder) / physics.name, "")
                << "The case's application, " << application(time)
                << ", would read this file, and simpleCollocatedFoam does not. " << physics.remedy
                << " To run without it, remove the file.";
        }
    }
}

void warnOfUnreadPhysics(const fvMesh& mesh, Findings& findings)
{
    const Time& time = mesh.time();
    for (const PhysicsFile& physics : physicsFiles)
    {
        const word name(physics.name);
        // An fvOption may have read it
        const bool read =
            mesh.foundObject<regIOobject>(name) || time.foundObject<regIOobject>(name);
        if (!read && isUnread(time, physics))
        {
            findings.warning(fileName(physics.folder) / name, "")
                << "This file is not read, so the run is without its physics. " << physics.remedy;
        }
    }
}

} // namespace collocated
} // namespace Foam
