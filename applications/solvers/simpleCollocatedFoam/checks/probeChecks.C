// SPDX-License-Identifier: GPL-3.0-or-later
// Boundary conditions and function objects look their models up only when they are evaluated, which
// may be at the end of a long run. So each is tried once before it.

#include "caseChecks.H"

#include "FunctionEntry.H"
#include "ObservedMesh.H"
#include "boundaryProbes.H"
#include "openFoamVersions.H"
#include "schemeEntries.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- Runs evaluate() as a probe at the time of the first step, and keeps any error as a finding
void attemptAsProbe(const Time& time, const fileName& file, const std::string& entry,
                    const std::string& remedy, Findings& findings,
                    const std::function<void()>& evaluate)
{
    probeOnThisRank(
        time, [&]() { findings.attempt(file, entry, remedy, evaluate); }, 1);
}

template<class Type>
void checkCondition(const fvPatchField<Type>& patchField, Findings& findings)
{
    const fileName file = fileOf(patchField.internalField());
    const std::string entry = "boundaryField/" + patchField.patch().name();
    const std::string named = "The condition '" + patchField.type() + "' ";
    const auto evaluate = [&]()
    {
        tmp<fvPatchField<Type>> copy = patchField.clone(patchField.internalField());
        evaluateAlone(copy.ref());
        if (patchField.internalField().name() == "U" && !std::isfinite(sum(magSqr(copy()))))
        {
            findings.error(file, entry) << named.c_str()
                                        << "gives values that are not numbers. It may need a "
                                           "'value' that is not zero.";
        }
    };
    attemptAsProbe(patchField.db().time(), file, entry,
                   named
                       + "cannot be evaluated in this case. Mend its entries, or if it needs a "
                         "model that an incompressible flow lacks, choose another: for a flux "
                         "of heat, convectiveFlux.",
                   findings, evaluate);
}

template<class Type>
void checkConditions(const fvMesh& mesh, const wordList& solved, Findings& findings)
{
    for (const word& name : solved)
    {
        const auto* field = mesh.findObject<GeometricField<Type, fvPatchField, volMesh>>(name);
        for (label patchi = 0; field && patchi < mesh.boundaryMesh().nNonProcessor(); ++patchi)
        {
            const fvPatchField<Type>& patchField = field->boundaryField()[patchi];
            const auto* ofScalar = dynamic_cast<const fvPatchScalarField*>(&patchField);
            if (!isWallFunction(patchField) && !(ofScalar && takesGradientFromSolver(*ofScalar)))
            {
                checkCondition(patchField, findings);
            }
        }
    }
}

//- Whether all that the object does when it executes is to work something out from the fields.
//  One from another library may run a command, or talk to another program.
bool onlyComputes(const FunctionEntry& function)
{
    const entry* libraries = function.settings().findEntry("libs");
    const std::string names =
        libraries && libraries->isStream() ? schemeText(libraries->stream()) : "";
    const auto uses = [&](const char* library) { return names.find(library) != names.npos; };
    return (uses("fieldFunctionObjects") || uses("solverFunctionObjects") || uses("forces"))
           && !function.isOfType({"externalCoupled", "extractEulerianParticles", "limitFields",
                                  "mapFields", "setFlow"});
}

bool canEndRun(const FunctionEntry& function)
{
    const word errors = function.settings().getOrDefault<word>("errors", "default");
    return (function.isActive() || function.startsLater()) && errors != "warn"
           && errors != "ignore";
}

//- nullptr if OpenFOAM would leave the object out, with a warning
std::unique_ptr<functionObject> loadCopy(const FunctionEntry& function)
{
    try
    {
        return function.quietCopy(function.name());
    }
    catch (const IOerror&)
    {
        if (badFunctionEntryIsFatal)
        {
            throw;
        }
        return nullptr;
    }
    catch (const error&)
    {
        return nullptr;
    }
}

void removeNewObjects(const objectRegistry& registry, const wordList& before)
{
    for (const word& name : registry.sortedNames())
    {
        auto* object = registry.getObjectPtr<regIOobject>(name);
        if (object && object->ownedByRegistry() && !before.found(name))
        {
            object->checkOut();
        }
    }
}

} // namespace

void checkBoundaryConditions(const RunPlan& plan, const fvMesh& mesh, Findings& findings)
{
    wordList solved = solvedFields(plan, mesh);
    if (plan.turbulent && !plan.frozen)
    {
        solved.append(wordList{"nut", "alphat"});
    }
    checkConditions<vector>(mesh, solved, findings);
    checkConditions<scalar>(mesh, solved, findings);
    checkConditions<symmTensor>(mesh, solved, findings);
}

void checkFunctionObjects(const fvMesh& mesh, Findings& findings)
{
    auto& time = const_cast<Time&>(mesh.time());
    const wordList objectsBefore = mesh.names();
    const dictionary propertiesBefore(functionProperties(time));

    // An object may need the fields of those before it, so they all stay until the end
    std::vector<std::unique_ptr<functionObject>> copies;
    for (const FunctionEntry& function : FunctionEntry::allOf(time))
    {
        const auto execute = [&]()
        {
            copies.push_back(loadCopy(function));
            if (returnReduce(bool(copies.back()), andOp<bool>()))
            {
                ObservedMesh::of(mesh).observe([](const fvScalarMatrix&) {},
                                               [&]() { copies.back()->execute(); });
            }
        };
        if (onlyComputes(function) && canEndRun(function))
        {
            attemptAsProbe(time, "system/controlDict", "functions/" + function.name(),
                           "This function object cannot run in this case. Mend its entries, or "
                           "remove it if it needs a model that the flow lacks.",
                           findings, execute);
        }
    }
    copies.clear();
    removeNewObjects(mesh, objectsBefore);
    functionProperties(time) = propertiesBefore;
}

} // namespace collocated
} // namespace Foam
