// SPDX-License-Identifier: GPL-3.0-or-later

#include "Scalar.H"
#include "caseChecks.H"
#include "readWithDimensions.H"

namespace Foam
{
namespace collocated
{

namespace
{

const char* const propertiesFile = "constant/transportProperties";

void checkViscosity(const RunPlan& plan, const dictionary& properties, Findings& findings)
{
    const word model = plan.viscosity != RunPlan::Viscosity::constant
                           ? properties.getOrDefault<word>("transportModel", word::null)
                           : word("Newtonian");
    if (model.empty())
    {
        findings.error(propertiesFile, "transportModel")
            << "The entry is missing. For a constant viscosity write 'transportModel Newtonian;'.";
    }
    const dictionary& coefficients = properties.optionalSubDict(model + "Coeffs");
    for (const word key : {"nu", "nu0", "nuInf", "nuMin", "nuMax"})
    {
        if (model == "Newtonian" ? key != "nu" : key == "nu" || !coefficients.found(key))
        {
            continue;
        }
        const char* const remedy = "Give the kinematic viscosity in m2/s, a positive number.";
        findings.attempt(propertiesFile, key, remedy,
                         [&]()
                         {
                             const scalar nu = readWithDimensions(
                                 key, dimViscosity, key == "nu" ? properties : coefficients);
                             const bool isLimit = key == "nuInf" || key == "nuMin";
                             if (nu < 0 || (nu == 0 && !isLimit) || !std::isfinite(nu))
                             {
                                 findings.error(propertiesFile, key)
                                     << "The viscosity is " << nu << ". " << remedy;
                             }
                         });
    }
}

void checkScalar(const dictionary& properties, const std::string& scope, Findings& findings)
{
    checkSpelling(properties, propertiesFile, scope, {"D", "S", "Prt", "Sct", "DCoeffs", "SCoeffs"},
                  true, findings);

    const char* const remedy = "Give the diffusivity in m2/s: a number that is not negative, or a "
                               "Function1 of the scalar.";
    findings.attempt(propertiesFile, scope + "D", remedy,
                     [&]()
                     {
                         const autoPtr<Function1<scalar>> D = functionOfScalar("D", properties);
                         if (D->type() == "constant"
                             && !(D->value(0) >= 0 && std::isfinite(D->value(0))))
                         {
                             findings.error(propertiesFile, scope + "D")
                                 << "The diffusivity is " << D->value(0) << ". " << remedy;
                         }
                     });
    if (properties.found("S"))
    {
        findings.attempt(propertiesFile, scope + "S",
                         "Give the source as a number or a Function1 of the scalar.",
                         [&]() { functionOfScalar("S", properties); });
    }
    for (const word key : {"Prt", "Sct"})
    {
        findings.attempt(propertiesFile, scope + key, "Give a positive number.",
                         [&]()
                         {
                             if (!(properties.getOrDefault<scalar>(key, 1) > 0))
                             {
                                 findings.error(propertiesFile, scope + key)
                                     << "Give a positive number, usually near 1.";
                             }
                         });
    }
}

} // namespace

void checkProperties(const RunPlan& plan, const fvMesh& mesh, Findings& findings)
{
    const dictionary properties = readConstant(mesh, "transportProperties");
    checkSpelling(properties, propertiesFile, "", {"scalars"}, false, findings);
    if (!plan.frozen)
    {
        checkViscosity(plan, properties, findings);
    }
    else if (plan.declaredScalars.empty() && functionObjectFields(mesh).empty())
    {
        findings.error(propertiesFile, "scalars")
            << "frozenFlow is set and no scalar is declared, so there is nothing to solve. Add "
               "'scalars { T { D 0.01; } }'.";
    }

    if (properties.found("scalars") && !properties.isDict("scalars"))
    {
        findings.error(propertiesFile, "scalars")
            << "This must be a dictionary: 'scalars { T { D 0.01; } }'.";
    }
    for (const word& name : plan.declaredScalars)
    {
        const dictionary* entries = properties.subDict("scalars").findDict(name);
        if (!entries || name == "p" || name == "U" || name == "phi" || name == "nu")
        {
            findings.error(propertiesFile, "scalars/" + name)
                << "A scalar needs a name of its own and a dictionary: 'T { D 0.01; }'.";
            continue;
        }
        checkScalar(*entries, "scalars/" + name + '/', findings);
    }
}

} // namespace collocated
} // namespace Foam
