// SPDX-License-Identifier: GPL-3.0-or-later

#include "changingInputs.H"

#include "FunctionEntry.H"
#include "Input.H"
#include "Tuple2.H"

namespace Foam
{
namespace collocated
{

namespace
{

bool replacesFileLater(const FunctionEntry& function, const Time& time)
{
    if (!function.isOfType({"timeActivatedFileUpdate"}))
    {
        return false;
    }
    for (const auto& update : function.settings().get<List<Tuple2<scalar, fileName>>>("timeVsFile"))
    {
        // The new file is read in the step after the one that is due
        if (update.first() > time.value() - 1.5 * time.deltaTValue()
            && update.first() < time.endTime().value())
        {
            return true;
        }
    }
    return false;
}

std::string findLateFunctionObject(const Time& time)
{
    for (const FunctionEntry& function : FunctionEntry::allOf(time))
    {
        if (function.startsLater() && !function.transportedField().empty())
        {
            return function.transportedField() + " of the function object " + function.name();
        }
        if (function.object() && replacesFileLater(function, time))
        {
            return "the file of the function object " + function.name();
        }
    }
    return "";
}

//- It is probed at the next step, the last, and a few between them
bool changesLater(const Input& input, const Time& time)
{
    const scalar negligibleChange = 1e-5;
    const scalar stepsLeft = (time.endTime().value() - time.value()) / time.deltaTValue();
    for (scalar steps = 1;; steps = min(8 * steps, stepsLeft))
    {
        // The present is evaluated each time, as a source may iterate on a state of its own
        const Input::Changes changes = input.probeAt(time, {0, steps});
        const bool notable = changes.distances[1] > negligibleChange * changes.size;
        if (notable || steps >= stepsLeft)
        {
            return notable;
        }
    }
}

} // namespace

std::string findChangingInput(const Flow& flow)
{
    std::string found = findLateFunctionObject(flow.mesh.time());
    for (const Input& input : inputsOf(flow))
    {
        if (found.empty() && changesLater(input, flow.mesh.time()))
        {
            found = input.name;
        }
    }
    return found;
}

} // namespace collocated
} // namespace Foam
