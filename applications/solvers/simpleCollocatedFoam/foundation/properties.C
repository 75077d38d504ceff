// SPDX-License-Identifier: GPL-3.0-or-later

#include "properties.H"

#include "Parser.H"
#include "caseFiles.H"
#include "functionsOfTime.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

namespace
{

struct StressModel
{
    const char* names;

    //- Coefficients that make ESI's model the Foundation's
    const char* coefficients;

    //- What the log says still differs between the two models, despite those coefficients
    const char* difference;
};

const StressModel stressModels[] = {
    {"Stokes Maxwell kEpsilon RNGkEpsilon realizableKE LaunderSharmaKE kOmega kOmegaSST "
     "kOmegaSSTSAS kOmegaSSTLM SpalartAllmaras v2f LRR SSG kkLOmega qZeta LamBremhorstKE "
     "LienCubicKE LienLeschziner ShihQuadraticKE Smagorinsky WALE kEqn dynamicKEqn "
     "dynamicLagrangian DeardorffDiffStress",
     "", ""},
    {"SpalartAllmarasDES SpalartAllmarasDDES", "lowReCorrection false;", ""},
    {"SpalartAllmarasIDDES", "",
     "Its length scale has other correction terms, and other names for their coefficients."}};

bool isGeneralisedNewtonian(const std::string& model)
{
    return isAmong(model, "generalisedNewtonian generalizedNewtonian");
}

//- RAS, LES or laminar, with the model's name under `model` and its coefficients beside that
Entry activeModel(const Entry& properties)
{
    const std::string kind = properties.word("simulationType", "laminar");
    Entry model = kind == "laminar" && !properties.has(kind)
                      ? parseText("model Stokes;", properties)
                      : properties.at(kind);
    model.key = kind;
    if (!model.has("model"))
    {
        model.rename(kind + "Model", "model");
    }
    return model;
}

//- Renames a model's dictionary NAME to NAMECoeffs: ESI needs that ending, and the Foundation does
//  not
void addCoeffsToNames(Entry& dictionary)
{
    for (Entry& entry : dictionary.entries)
    {
        entry.key += entry.isDict && entry.key.find("Coeffs") == std::string::npos ? "Coeffs" : "";
        addCoeffsToNames(entry);
    }
}

} // namespace

void translateTurbulence(Entry& properties)
{
    // The checks of the case name the missing entry, and any that is spelt like it
    if (!properties.has("simulationType"))
    {
        return;
    }
    Entry model = activeModel(properties);
    const std::string name =
        isGeneralisedNewtonian(model.word("model")) ? "Stokes" : model.at("model").word();
    const StressModel* row = findRow(stressModels, name);
    if (!row)
    {
        model.at("model").refuseName("model", name);
    }
    if (*row->difference)
    {
        model.at("model").warn("This model is ESI's. " + std::string(row->difference), "Note");
    }
    if (model.has("nutMaxCoeff"))
    {
        model.at("nutMaxCoeff")
            .warn("ESI's models have no upper limit on nut, so this entry has no effect.");
    }

    addCoeffsToNames(model);
    Entry* own = model.find(name + "Coeffs");
    Entry& coefficients = own ? *own : model;
    if (coefficients.has("modes"))
    {
        coefficients.at("modes").refuseName("entry", "modes");
    }
    coefficients.addMissing(parseText(row->coefficients, model));
    coefficients.remove("viscosityModel");
    model.remove("model nutMaxCoeff libs");
    model.set(model.key + "Model", name);
    model.set("turbulence", model.word("turbulence", "on"));

    properties.keepOnly("simulationType");
    if (name != "Stokes")
    {
        properties.add(std::move(model));
    }
}

void translateViscosity(Entry& properties)
{
    if (properties.has("thermoType"))
    {
        properties.at("thermoType")
            .refuse("This is a compressible case, and simpleCollocatedFoam is for incompressible "
                    "flow. Use the Foundation's solver.");
    }
    properties.rename("viscosityModel", "transportModel");
    if (properties.word("transportModel") == "constant")
    {
        properties.set("transportModel", "Newtonian");
    }

    Entry stress = activeModel(caseFiles::read("constant/turbulenceProperties"));
    stress.flatten(stress.word("model"));
    const std::string name = stress.word("viscosityModel", "Newtonian");
    if (name == "Newtonian")
    {
        return;
    }
    if (!isAmong(name,
                 "BirdCarreau CrossPowerLaw Casson HerschelBulkley powerLaw strainRateFunction"))
    {
        stress.at("viscosityModel").refuseName("viscosity model", name);
    }
    stress.flatten(name);
    translateFunction1(stress, "function");
    const double nu0 = properties.at("nu").number();
    stress.set("nu0", numberText(nu0));
    if (stress.has("tauStar"))
    {
        stress.set(name == "BirdCarreau" ? "k" : "m",
                   numberText(nu0 / stress.at("tauStar").number()));
    }
    stress.key = name + "Coeffs";
    properties.set("transportModel", name);
    properties.add(std::move(stress));
}

} // namespace foundation
} // namespace collocated
} // namespace Foam
