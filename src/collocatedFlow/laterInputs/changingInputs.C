// SPDX-License-Identifier: GPL-3.0-or-later

#include "changingInputs.H"

#include "FunctionEntry.H"
#include "MRFZoneList.H"
#include "Tuple2.H"
#include "laterTimes.H"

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

std::string findChangingRotation(const Flow& flow)
{
    const auto acceleration = [&]() { return vectorField(flow.rotatingZones().DDt(flow.U)()); };
    return flow.rotatingZones().size() && changesLater(flow.mesh.time(), acceleration)
               ? "the speed of an MRF zone"
               : "";
}

} // namespace

std::string findChangingInput(const Flow& flow)
{
    std::string input = findLateFunctionObject(flow.mesh.time());
    input = input.empty() ? findChangingBoundaryValue(flow.mesh) : input;
    input = input.empty() ? findChangingOption(flow) : input;
    return input.empty() ? findChangingRotation(flow) : input;
}

} // namespace collocated
} // namespace Foam
