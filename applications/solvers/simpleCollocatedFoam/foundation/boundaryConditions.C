// SPDX-License-Identifier: GPL-3.0-or-later

#include "boundaryConditions.H"

#include "Parser.H"
#include "caseFiles.H"
#include "functionsOfTime.H"
#include "openFoamVersions.H"

#include <cmath>

namespace Foam
{
namespace collocated
{
namespace foundation
{

namespace
{

void translateFlowRate(Entry& inlet)
{
    if (!inlet.has("meanVelocity") && !inlet.has("profile"))
    {
        return;
    }
    if (inlet.has("massFlowRate"))
    {
        inlet.at("massFlowRate").refuse("With a profile, give volumetricFlowRate or meanVelocity.");
    }
    inlet.set("type", "Foundation::flowRateInletVelocity");
    if (!inlet.has("profile"))
    {
        return;
    }
    const Entry given = inlet.at("profile");
    const std::string profile = given.isDict ? given.word("type") : given.word();
    if (isAmong(profile, "laminarBL turbulentBL"))
    {
        inlet.set("exponent", (given.isDict ? given : inlet).word("exponent", numberText(1.0 / 7)));
        inlet.set("profile", profile);
    }
    else
    {
        given.refuseName("profile", profile);
    }
}

void translateRotatingWall(Entry& wall)
{
    const Entry zones = caseFiles::read("constant/MRFProperties");
    const Entry* zone = nullptr;
    int count = 0;
    for (const Entry& each : zones.entries)
    {
        if (each.isDict && each.key == wall.word("MRFZoneName", each.key))
        {
            zone = &each;
            ++count;
        }
    }
    if (count != 1)
    {
        wall.refuse("MRFnoSlip needs one zone in constant/MRFProperties. Add it, or choose among "
                    "several with MRFZoneName.");
    }
    Entry rotation = *zone;
    translateRotationSpeed(rotation);
    rotation.keepOnly("origin axis omega");
    wall.addMissing(rotation);
}

void translateTangentialVelocity(Entry& opening)
{
    const std::string keyword = "tangentialVelocity";
    if (opening.has(keyword) && opening.word(keyword) != "nonuniform")
    {
        opening.set(keyword, "uniform " + constantValue(opening, keyword));
    }
}

void startAtTotalPressure(Entry& opening)
{
    if (!opening.has("value"))
    {
        opening.set("value", opening.at("p0").text());
    }
}

void translateOmegaWall(Entry& wall)
{
    // The first is v1912's spelling
    wall.set("blended", wall.isOn("blended") ? "true" : "false");
    wall.set("blending", wall.isOn("blended") ? "binomial" : "stepwise");
    sayOnce("--> Note: omegaWallFunction is ESI's. It differs from the Foundation's in the "
            "production of k below y+ 11, and in how it blends.");
}

void translateMapping(Entry& inlet)
{
    inlet.set("setAverage", inlet.isOn("setAverage", inlet.has("average")) ? "yes" : "no");
    if (inlet.has("distance") || inlet.has("offset"))
    {
        inlet.set("type", "mappedField");
        inlet.set("sampleMode", "nearestCell");
        inlet.set("offsetMode", inlet.has("distance") ? "normal" : "uniform");
    }
}

Entry readAtmosphere(const Entry& place)
{
    Entry air = caseFiles::read("constant/atmosphericBoundaryLayerProperties");
    if (air.entries.empty())
    {
        place.refuse("This needs constant/atmosphericBoundaryLayerProperties. Add that file.");
    }
    for (const char* height : {"z0", "zGround"})
    {
        air.set(height, "uniform " + constantValue(air, height));
    }
    air.addMissing(parseText("kappa 0.41; Cmu 0.09;", air));
    return air;
}

void translateAtmosphere(Entry& inlet)
{
    if (!inlet.has("Uref"))
    {
        inlet.addMissing(readAtmosphere(inlet));
    }
    if (inlet.has("Ulower"))
    {
        inlet.at("Ulower").refuseName("entry", "Ulower");
    }
    // Newer releases of ESI's have a displacement height in its place
    inlet.set("d", inlet.at("zGround").text());
}

void translateRoughGround(Entry& ground)
{
    if (!ground.has("z0"))
    {
        ground.add(readAtmosphere(ground).at("z0"));
    }
}

struct Condition
{
    const char* names;

    //- Empty if it is the same
    const char* esiName;

    //- Added where they are missing. $start and $zero are values of the field.
    const char* defaults;

    //- The keywords that take a Function1
    const char* functions;

    //- The keywords that ESI's condition lacks, and that change the physics
    const char* refused;

    void (*translate)(Entry&);
};

const char* const needsValue = "value $start;";

const Condition conditions[] = {
    {"totalPressure calculated extrapolatedCalculated fixedValue fixedGradient zeroGradient mixed "
     "slip noSlip partialSlip fixedNormalSlip inletOutlet outletInlet advective freestream "
     "freestreamVelocity turbulentInlet fixedFluxPressure fixedFluxExtrapolatedPressure "
     "convectiveFlux empty wedge symmetry symmetryPlane cyclic cyclicSlip cyclicAMI cyclicACMI "
     "processor processorCyclic",
     "", "", "", "", nullptr},
    {"pressureInletVelocity pressureInletUniformVelocity pressureNormalInletOutletVelocity "
     "pressureDirectedInletVelocity pressureDirectedInletOutletVelocity fluxCorrectedVelocity "
     "movingWallVelocity matchedFlowRateOutletVelocity fixedJump porousBafflePressure mapped "
     "turbulentIntensityKineticEnergyInlet turbulentMixingLengthDissipationRateInlet "
     "turbulentMixingLengthFrequencyInlet kqRWallFunction kLowReWallFunction v2WallFunction "
     "fWallFunction nutkWallFunction nutkRoughWallFunction nutUWallFunction "
     "nutUSpaldingWallFunction nutLowReWallFunction",
     "", needsValue, "", "", nullptr},
    {"internal", "empty", "", "", "", nullptr},
    {"zeroFixedValue", "fixedValue", "value $zero;", "", "", nullptr},
    {"zeroInletOutlet", "inletOutlet", "inletValue $zero;", "", "", nullptr},
    {"uniformFixedValue uniformFixedGradient uniformInletOutlet uniformTotalPressure fixedProfile "
     "translatingWallVelocity surfaceNormalFixedValue",
     "", "", "uniformValue uniformGradient uniformInletValue p0 profile ramp U", "", nullptr},
    {"fixedMean fixedMeanOutletInlet uniformJump", "", needsValue, "meanValue jumpTable", "",
     nullptr},
    {"surfaceNormalUniformFixedValue", "uniformNormalFixedValue", "", "uniformValue", "", nullptr},
    {"timeVaryingMappedFixedValue", "", "", "offset", "dataDir points sample", nullptr},
    {"mappedInternalValue", "mapped", needsValue, "", "", translateMapping},

    {"flowRateInletVelocity flowRateOutletVelocity", "", "",
     "volumetricFlowRate massFlowRate meanVelocity", "alpha", translateFlowRate},
    {"pressureInletOutletVelocity", "", needsValue, "", "", translateTangentialVelocity},
    {"rotatingWallVelocity", "", "", "omega", "", translateRotationSpeed},
    {"movingWallSlipVelocity", "slip", "", "", "", nullptr},
    {"MRFnoSlip", "Foundation::MRFnoSlip", "", "omega", "", translateRotatingWall},

    {"freestreamPressure", "", "", "", "supersonic", nullptr},
    {"entrainmentPressure", "Foundation::entrainmentPressure", "", "", "", startAtTotalPressure},
    {"fanPressureJump", "fan", "value $start; jump $zero;", "jumpTable", "fanCurve reverse",
     nullptr},

    {"turbulentKineticEnergy", "turbulentIntensityKineticEnergyInlet", needsValue, "", "", nullptr},
    {"turbulentEpsilon", "turbulentMixingLengthDissipationRateInlet", needsValue, "", "", nullptr},
    {"turbulentOmega", "turbulentMixingLengthFrequencyInlet", needsValue, "", "", nullptr},
    {"epsilonWallFunction", "", "value $start; lowReCorrection true;", "", "", nullptr},
    {"omegaWallFunction", "", needsValue, "", "", translateOmegaWall},

    {"atmBoundaryLayerInletVelocity atmosphericBoundaryLayerVelocity",
     "atmBoundaryLayerInletVelocity", "", "", "", translateAtmosphere},
    {"atmBoundaryLayerInletK atmosphericBoundaryLayerTurbulentKineticEnergy",
     "atmBoundaryLayerInletK", "", "", "", translateAtmosphere},
    {"atmBoundaryLayerInletEpsilon atmosphericBoundaryLayerTurbulentEpsilon",
     "atmBoundaryLayerInletEpsilon", "", "", "", translateAtmosphere},
    {"nutkAtmRoughWallFunction nutAtmosphericBoundaryLayerWallFunction", roughGroundWallFunction,
     needsValue, "", "", translateRoughGround}};

} // namespace

void translateCondition(Entry& condition, const std::string& start, const std::string& zero)
{
    const std::string type = condition.at("type").word();
    const Condition* row = findRow(conditions, type);
    if (!row)
    {
        condition.refuseName("boundary condition", type);
    }
    condition.remove("libs");
    for (const std::string& keyword : wordsOf(row->functions))
    {
        translateFunction1(condition, keyword);
    }
    for (const Entry& entry : condition.entries)
    {
        if (isAmong(entry.key, row->refused) && !isAmong(entry.word(), "no off false"))
        {
            entry.refuse(
                "This entry of " + type
                + " has no translation here. Do without it, or use the Foundation's solver.");
        }
        if (entry.isDict && entry.has("type") && entry.key != "profile"
            && !isAmong(entry.key, row->functions))
        {
            condition.set(entry.key, "uniform " + constantValue(condition, entry.key));
        }
    }

    Entry defaults =
        parseText("start " + start + "; zero " + zero + ';' + row->defaults, condition);
    defaults.remove("start zero");
    condition.addMissing(defaults);
    condition.set("type", *row->esiName ? row->esiName : type);
    if (row->translate)
    {
        row->translate(condition);
    }
}

std::string uniformStart(const Entry& function)
{
    const std::string type = function.at("type").word();
    const Condition* row = findRow(conditions, type);
    if (!row || row->translate != translateAtmosphere)
    {
        function.refuse("An internalField of type '" + type
                        + "' has no translation here. Give its values.");
    }
    const Entry air = readAtmosphere(function);
    const auto number = [&](const char* keyword) { return air.at(keyword).number(); };
    const double height = number("Zref") + number("z0");
    const double frictionVelocity =
        number("kappa") * number("Uref") / std::log(height / number("z0"));
    const std::string esiName = row->esiName;
    function.warn(
        "The field starts from rest, or from its value at Zref, and not from the profile.");
    return esiName == "atmBoundaryLayerInletVelocity" ? "uniform (0 0 0)"
           : esiName == "atmBoundaryLayerInletK"
               ? "uniform " + numberText(std::pow(frictionVelocity, 2) / std::sqrt(number("Cmu")))
               : "uniform "
                     + numberText(std::pow(frictionVelocity, 3) / (number("kappa") * height));
}

} // namespace foundation
} // namespace collocated
} // namespace Foam
