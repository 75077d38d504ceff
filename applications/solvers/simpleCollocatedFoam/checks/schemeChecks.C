// SPDX-License-Identifier: GPL-3.0-or-later

#include "DiffusionScheme.H"
#include "Diffusivity.H"
#include "TimeScheme.H"
#include "caseChecks.H"
#include "convectionScheme.H"
#include "gradScheme.H"
#include "pecletRules.H"
#include "schemeEntries.H"

namespace Foam
{
namespace collocated
{

namespace
{

const char* const schemesFile = "system/fvSchemes";

//- Builds the scheme that a term would use, to see that it can be built
void checkTerm(const fvMesh& mesh, const word& section, const word& term,
               const std::string& example, Findings& findings,
               const std::function<void(ITstream&)>& build)
{
    const std::string remedy = "Write, for example, '" + term + ' ' + example + ";'.";
    if (const entry* scheme = findScheme(mesh, section, term))
    {
        findings.attempt(schemesFile, section + '/' + term, remedy,
                         [&]() { build(scheme->stream()); });
    }
    else
    {
        findings.error(schemesFile, section + '/' + term)
            << "The entry is missing. " << remedy.c_str();
    }
}

template<class Type>
void checkTransport(const RunPlan& plan, const surfaceScalarField& phi, const word& field,
                    const word& diffusivity, Findings& findings)
{
    const fvMesh& mesh = phi.mesh();
    checkTerm(mesh, "divSchemes", termName("div", "phi", field), "bounded Gauss hybrid", findings,
              [&](ITstream& entry) { fv::convectionScheme<Type>::New(mesh, phi, entry); });
    checkTerm(mesh, "laplacianSchemes", termName("laplacian", diffusivity, field),
              "Gauss linear corrected", findings,
              [&](ITstream& entry) { const DiffusionScheme<Type> scheme(mesh, entry); });
    findings.attempt(
        schemesFile, "ddtSchemes", "",
        [&]()
        {
            const TimeScheme scheme(plan, mesh, field, false);
            if (scheme.implicitness() < 1 && field == "U")
            {
                findings.error(schemesFile, "ddtSchemes")
                    << "The flow takes steadyState, Euler or backward. Keep explicit for "
                    << "scalars: 'default backward; ddt(T) explicit;'.";
            }
            if (scheme.name() != scheme.nameInCase())
            {
                findings.warning(schemesFile, "ddtSchemes")
                    << scheme.nameInCase() << " is not available for " << field << ", which takes "
                    << scheme.name() << " in its place.";
            }
        });
}

} // namespace

void checkSchemes(const RunPlan& plan, const fvMesh& mesh, Findings& findings)
{
    const surfaceScalarField phi(IOobject("phi", mesh.time().timeName(), mesh), mesh,
                                 dimensionedScalar(dimVolume / dimTime, Zero));
    if (!plan.frozen)
    {
        checkTransport<vector>(plan, phi, "U", plan.viscosityName(), findings);
    }
    if (plan.buoyant)
    {
        checkTransport<scalar>(plan, phi, "T", "alphaEff", findings);
    }
    else if (!plan.frozen)
    {
        checkTerm(mesh, "gradSchemes", "grad(p)", "Gauss linear", findings,
                  [&](ITstream& entry) { fv::gradScheme<scalar>::New(mesh, entry); });
    }
    for (const word& name : plan.declaredScalars)
    {
        checkTransport<scalar>(plan, phi, name, "D" + name, findings);
    }
}

void checkDiffusivities(const RunPlan& plan, const fvMesh& mesh, Findings& findings)
{
    for (const word& field : solvedFields(plan, mesh))
    {
        const word term = termName("div", "phi", field);
        const entry* scheme = findScheme(mesh, "divSchemes", term);
        if (!scheme || field == plan.pressureName())
        {
            continue;
        }
        ITstream& tokens = scheme->stream();
        for (PecletRule rule; tokens.nRemainingTokens() > 0;)
        {
            const token next(tokens);
            if (next.isWord() && findPecletRule(next.wordToken(), rule))
            {
                findings.attempt(schemesFile, "divSchemes/" + term, "",
                                 [&]() { Diffusivity(tokens).cellValues(mesh, field); });
            }
        }
    }
}

} // namespace collocated
} // namespace Foam
