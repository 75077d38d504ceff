// SPDX-License-Identifier: GPL-3.0-or-later

#include "ResidualControl.H"

#include <algorithm>

namespace Foam
{
namespace collocated
{

ResidualOutcome compareResiduals(const std::vector<ResidualTolerance>& tolerances,
                                 const Residuals& residuals, const Residuals& first)
{
    ResidualOutcome outcome;
    for (const auto& named : residuals)
    {
        const word& name = named.first;
        const auto given =
            std::find_if(tolerances.begin(), tolerances.end(),
                         [&](const ResidualTolerance& each) { return each.field.match(name); });
        // A pattern that matches U itself covers the components through the residual of U
        const bool isComponent = name == "Ux" || name == "Uy" || name == "Uz";
        if (given == tolerances.end() || (isComponent && given->field.match("U")))
        {
            continue;
        }
        const scalar tolerance =
            max(given->absolute, first.count(name) ? given->relative * first.at(name) : 0);
        outcome.applies = true;
        if (!(named.second < tolerance))
        {
            outcome.misses.push_back({name, named.second, tolerance});
        }
    }
    return outcome;
}

} // namespace collocated
} // namespace Foam
