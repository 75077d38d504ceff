// SPDX-License-Identifier: GPL-3.0-or-later

#include "StopCriteria.H"

#include "IOdictionary.H"
#include "changingInputs.H"
#include "settings.H"
#include "twoDigits.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- "Converged" promises U within 2%. The rest allows for the error of the estimate.
const scalar largestError = 0.01;

//- Where only results are asked for, U must just be past its first transients
const scalar largestErrorForResults = 0.05;

//- A run stops on a stuck residual if U jitters by less than this, and the stuck field by less
//  than a hundred times this
const scalar usualJitter = 1e-5;

const label iterationsPerInputTrial = 10;

IOobject recordFile(const Time& time, const IOobject::readOption reading)
{
    return IOobject("convergence", time.timeName(), "uniform", time, reading, IOobject::NO_WRITE,
                    false);
}

std::string describeStuck(const ResidualControl::Outcome& outcome)
{
    std::string text;
    for (const ResidualControl::Miss& miss : outcome.misses)
    {
        text += "\n                     The residual of " + miss.name + " is stuck at "
                + twoDigits(miss.residual) + ", above its tolerance of " + twoDigits(miss.tolerance)
                + '.';
    }
    return text;
}

template<class Type>
bool recordIfPresent(const fvMesh& mesh, const word& name, ErrorEstimate& history)
{
    const auto* field = mesh.findObject<GeometricField<Type, fvPatchField, volMesh>>(name);
    if (field)
    {
        history.record(*field, 0);
    }
    return field;
}

} // namespace

StopCriteria::StopCriteria(Time& time, Flow& flow, Strategy& strategy,
                           const ResidualControl& residuals, Progress& progress)
    : time_(time), flow_(flow), strategy_(strategy), residuals_(residuals), progress_(progress)
{
    const IOdictionary record(recordFile(time, IOobject::READ_IF_PRESENT));
    record.readIfPresent("error", recordedError_);
    record.readIfPresent("residual", recordedResidual_);
    if (!resultControl(flow.mesh).empty())
    {
        Info << nl << "SIMPLE: stopping on the estimated errors of the results in resultControl"
             << nl << endl;
    }
    else if (errorControl(flow.mesh) > 0)
    {
        Info << nl << "SIMPLE: stopping when the estimated error is below "
             << errorControl(flow.mesh) << nl << endl;
    }
}

bool StopCriteria::writeRecord() const
{
    IOdictionary record(recordFile(time_, IOobject::NO_READ));
    record.add("error", error_);
    record.add("residual",
               max(progress_.largestResidual(), recordedResidual_ * (errorByRecord() <= error_)));
    return record.regIOobject::write();
}

bool StopCriteria::any() const
{
    return stopsOnErrors(flow_.mesh) || !residuals_.empty();
}

// A residual that has grown since shows that the case was edited, or the fields were rounded
scalar StopCriteria::errorByRecord() const
{
    const scalar growth = progress_.largestResidual() / (recordedResidual_ + VSMALL);
    const bool holds = time_.timeIndex() <= time_.startTimeIndex() + 4;
    return !holds ? GREAT : growth < 1.5 ? recordedError_ : min(growth, GREAT) * recordedError_;
}

scalar StopCriteria::waryError() const
{
    // SIMPLE's slowest modes diffuse across the mesh, by a few cells an iteration
    const scalar across = flow_.faces.cellsAcross();
    const scalar slowest = max(sqr(across), scalar(1e4));

    // What has lasted so long may well last half as long again
    const label lasted =
        max(time_.timeIndex() - time_.startTimeIndex(), min(time_.timeIndex(), label(1000)));
    const scalar horizon = max(0.5 * lasted, strategy_.asksForCoupled() ? 5 : across);
    return min(min(progress_.waryError(horizon), slowest * progress_.largestChange()),
               errorByRecord());
}

StopCriteria::Met StopCriteria::judge()
{
    const Met met = !resultControl(flow_.mesh).empty() ? judgeResults()
                    : errorControl(flow_.mesh) > 0     ? judgeError()
                    : !residuals_.empty()              ? judgeResiduals()
                                                       : Met::no;
    if (met == Met::no || !inputsAreFinal())
    {
        return Met::no;
    }
    progress_.vouchFor(error_);
    return met;
}

StopCriteria::Met StopCriteria::judgeResults()
{
    if (!progress_.resultsAreKnown())
    {
        return judgeStandstill("resultControl");
    }
    if (!progress_.resultsCircle())
    {
        return confirm("resultControl", largestErrorForResults);
    }
    error_ = GREAT;
    verdict_ = "not a steady solution; the means of the results are known (resultControl)";
    return Met::byMeans;
}

StopCriteria::Met StopCriteria::judgeError()
{
    const scalar estimate = min(progress_.largestError(), errorByRecord());
    if (estimate < errorControl(flow_.mesh))
    {
        const Met met = confirm("errorControl", largestError);
        error_ = estimate;
        return met;
    }
    return judgeStandstill("errorControl");
}

StopCriteria::Met StopCriteria::judgeResiduals()
{
    const ResidualControl::Outcome outcome = residuals_.ofStep();
    return outcome.met() ? confirm("residualControl", largestError)
                         : judgeStandstill("residualControl", outcome);
}

StopCriteria::Met StopCriteria::confirm(const std::string& criterion, const scalar largestError)
{
    error_ = waryError();
    if (error_ < largestError)
    {
        verdict_ = "converged (" + criterion + ')';
        return Met::bySteadyFlow;
    }
    const std::string doubt = criterion + " is met, but U may still be more than "
                              + Foam::name(label(std::lround(200 * largestError)))
                              + "% from its converged value";
    // A changing input is the better reason
    if (objection_ == doubt || inputsAreFinal())
    {
        object(doubt);
    }
    return Met::no;
}

StopCriteria::Met StopCriteria::judgeStandstill(const std::string& criterion,
                                                const ResidualControl::Outcome& outcome)
{
    if (!hasStopped(outcome) || triesHalfSteps(outcome))
    {
        return Met::no;
    }
    error_ = largestJitter();
    verdict_ = "converged: the solution has stopped changing, short of " + criterion
               + describeStuck(outcome);
    return Met::bySteadyFlow;
}

scalar StopCriteria::tightestRequest() const
{
    const std::vector<ResultKey> keys = ResultKey::allOf(flow_.mesh);
    scalar tightest =
        keys.empty() && errorControl(flow_.mesh) > 0 ? errorControl(flow_.mesh) : GREAT;
    for (const ResultKey& key : keys)
    {
        tightest = min(tightest, key.tolerance());
    }
    return tightest;
}

scalar StopCriteria::largestJitter() const
{
    return strategy_.hasNoRemedyLeft() ? incurableJitter : usualJitter;
}

bool StopCriteria::hasStopped(const ResidualControl::Outcome& outcome)
{
    if (progress_.largestChange() > largestJitter())
    {
        modelFields_.clear();
        return false;
    }

    // U may stand still while a field that hardly acts on it is on its way
    bool stopped = true;
    for (const ResidualControl::Miss& miss : outcome.misses)
    {
        ErrorEstimate& history = modelFields_[miss.name];
        history.mayVanish = true;
        if (miss.name != flow_.p.name()
            && (recordIfPresent<scalar>(flow_.mesh, miss.name, history)
                || recordIfPresent<symmTensor>(flow_.mesh, miss.name, history)))
        {
            stopped = stopped && history.hasStopped(100 * largestJitter(), 1e-8);
        }
    }
    return stopped && progress_.hasStopped(min(max(tightestRequest(), 1e-9), largestJitter()));
}

// A model that alternates between two states has its solution between them
bool StopCriteria::triesHalfSteps(const ResidualControl::Outcome& outcome)
{
    const bool anyOfModel =
        std::any_of(outcome.misses.begin(), outcome.misses.end(),
                    [&](const ResidualControl::Miss& miss)
                    { return miss.name != flow_.p.name() && miss.residual > largestJitter(); });
    if (!anyOfModel || !flow_.turbulent() || !strategy_.halveModelSteps())
    {
        return false;
    }
    modelFields_.clear();
    return true;
}

bool StopCriteria::inputsAreFinal()
{
    if (time_.timeIndex() < nextInputTrial_)
    {
        return false;
    }
    const std::string input = findChangingInput(flow_, time_);
    if (!input.empty())
    {
        object(input + " is still to change");
        nextInputTrial_ = time_.timeIndex() + iterationsPerInputTrial;
    }
    return input.empty();
}

void StopCriteria::object(const std::string& reason)
{
    objection_ = reason;
    if (said_.insert(reason).second)
    {
        Info << "SIMPLE: going on: " << reason.c_str() << endl;
    }
}

} // namespace collocated
} // namespace Foam
