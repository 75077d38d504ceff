// SPDX-License-Identifier: GPL-3.0-or-later

#include "OuterResidualControl.H"

#include "ObservedMesh.H"

namespace Foam
{
namespace collocated
{

const dictionary& OuterResidualControl::tolerances() const
{
    const dictionary* given = algorithmSettings(mesh_).findDict("residualControl");
    return given ? *given : dictionary::null;
}

bool OuterResidualControl::isMet(const bool firstOfStep)
{
    std::map<word, scalar> residuals = log_.residuals();
    const auto& ofModel = ObservedMesh::of(mesh_).lastResidualsOfModel();
    residuals.insert(ofModel.begin(), ofModel.end());
    if (firstOfStep)
    {
        first_ = residuals;
    }

    bool applies = false;
    bool met = true;
    for (const auto& named : residuals)
    {
        if (const entry* given = tolerances().findEntry(named.first, keyType::REGEX))
        {
            const scalar target =
                given->isDict() ? max(given->dict().get<scalar>("tolerance"),
                                      given->dict().get<scalar>("relTol") * first_[named.first])
                                : given->get<scalar>();
            applies = true;
            met = met && named.second < target;
        }
    }
    return applies && met;
}

} // namespace collocated
} // namespace Foam
