// SPDX-License-Identifier: GPL-3.0-or-later

#include "changingInputs.H"

#include "IOMRFZoneList.H"
#include "OptionTerms.H"
#include "Silence.H"
#include "ThrowingErrors.H"
#include "boundaryProbes.H"
#include "fvOptionList.H"
#include "jumpCyclicFvPatchField.H"
#include "openFoamVersions.H"
#include "wallFvPatch.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- Of an input's size, a change that is not worth waiting for
const scalar negligibleChange = 1e-5;

//- While in scope the clock is ahead, nothing is logged, and fatal errors are thrown
class LaterTime
{
public:
    LaterTime(Time& time, const scalar steps) : time_(time), now_(time.value())
    {
        // The index stays, or the fields would take this for a new step and store their old values
        time.setTime(now_ + steps * time.deltaTValue(), time.timeIndex());
    }
    LaterTime(const LaterTime&) = delete;

    ~LaterTime() { time_.setTime(now_, time_.timeIndex()); }

private:
    const Silence silence_;
    const ThrowingErrors throwing_;
    Time& time_;
    const scalar now_;
};

//- Whether input() is different at the next step, at endTime, or at a few times between them
template<class Input>
bool changes(Time& time, const scalar level, Input input)
{
    const auto after = [&](const scalar steps)
    {
        const LaterTime probe(time, steps);
        return input();
    };
    const scalar stepsLeft = (time.endTime().value() - time.value()) / time.deltaTValue();
    try
    {
        const auto present = after(0);
        const scalar size = mag(gMax(mag(present)) - level) + ROOTSMALL * level;
        for (scalar steps = 1;; steps = min(8 * steps, stepsLeft))
        {
            if (gMax(mag(after(steps) - present)) > negligibleChange * size)
            {
                return true;
            }
            if (steps >= stepsLeft)
            {
                return false;
            }
        }
    }
    catch (const error&)
    {
        // A table that ends in an error has no later value to wait for
        return false;
    }
}

template<class Type>
bool waitsForSolver(const fvPatchField<Type>&)
{
    return false;
}

bool waitsForSolver(const fvPatchScalarField& patchField)
{
    return takesGradientFromSolver(patchField);
}

template<class Type>
Field<Type> imposedValues(const fvPatchField<Type>& patchField)
{
    const tmp<fvPatchField<Type>> copy = evaluatedCopy(patchField);
    const auto* jump = dynamic_cast<const jumpCyclicFvPatchField<Type>*>(&copy());
    return jump ? Field<Type>(jump->jump()) : Field<Type>(copy());
}

template<class Type>
std::string findChangingBoundaryValue(const Flow& flow, Time& time)
{
    using VolField = GeometricField<Type, fvPatchField, volMesh>;
    const dictionary scalars =
        flow.mesh.lookupObject<IOdictionary>("transportProperties").subOrEmptyDict("scalars");
    for (const word& name : flow.mesh.sortedNames<VolField>())
    {
        const auto& field = flow.mesh.lookupObject<VolField>(name);
        const bool ours = name == flow.U.name() || name == flow.p.name() || scalars.found(name);
        if (!ours && !publishedPerformance(flow.mesh).found(name))
        {
            continue;
        }
        const scalar level = name == flow.p.name() ? mag(gAverage(flow.p.primitiveField())) : 0;
        for (label patchi = 0; patchi < flow.mesh.boundaryMesh().nNonProcessor(); ++patchi)
        {
            // Wall functions write into their model, and so cannot be tried
            const fvPatchField<Type>& patchField = field.boundaryField()[patchi];
            if ((ours || !isA<wallFvPatch>(patchField.patch())) && !waitsForSolver(patchField)
                && changes(time, patchField.coupled() ? 0 : level,
                           [&]() { return imposedValues(patchField); }))
            {
                return name + " on the patch " + patchField.patch().name();
            }
        }
    }
    return "";
}

std::string findChangingForce(Flow& flow, Time& time)
{
    for (fv::option& option : flow.options())
    {
        if (changes(time, 0, [&]() { return scalarField(1, scalar(option.isActive())); }))
        {
            return "the fvOption " + option.name();
        }
    }
    OptionTerms<vector> terms(flow.options(), flow.U);
    const auto optionForce = [&]() { return terms.sources().rate; };
    if (!flow.frozen && terms.any() && changes(time, 0, optionForce))
    {
        return "the force of the fvOptions";
    }
    const auto rotation = [&]() { return vectorField(flow.rotatingZones().DDt(flow.U)()); };
    return flow.rotatingZones().size() && changes(time, 0, rotation) ? "the speed of an MRF zone"
                                                                     : "";
}

} // namespace

std::string findChangingInput(Flow& flow, Time& time)
{
    std::string input = findChangingBoundaryValue<vector>(flow, time);
    input = input.empty() ? findChangingBoundaryValue<scalar>(flow, time) : input;
    return input.empty() ? findChangingForce(flow, time) : input;
}

} // namespace collocated
} // namespace Foam
