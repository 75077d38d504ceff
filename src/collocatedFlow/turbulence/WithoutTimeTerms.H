// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "schemeEntries.H"

#include <utility>
#include <vector>

namespace Foam
{
namespace collocated
{

//- While in scope, OpenFOAM's equations for these fields are steady, whatever ddtSchemes says.
//  A time term would not change the steady state of a turbulence model, but with a short deltaT it
//  would keep the model from reaching it. The scheme is put back for the function objects.
class WithoutTimeTerms
{
public:
    WithoutTimeTerms(const fvMesh& mesh, const wordList& fields)
    {
        for (const word& field : fields)
        {
            const word term = termName("ddt", field);
            if (findScheme(mesh, "ddtSchemes", term))
            {
                tokenList& scheme = mesh.ddtScheme(term);
                originals_.emplace_back(&scheme, scheme);
                scheme = tokenList(1, token(word("steadyState")));
            }
        }
    }

    WithoutTimeTerms(const WithoutTimeTerms&) = delete;

    // Backwards, since several fields may share the default scheme
    ~WithoutTimeTerms()
    {
        for (auto each = originals_.rbegin(); each != originals_.rend(); ++each)
        {
            each->first->transfer(each->second);
        }
    }

private:
    std::vector<std::pair<tokenList*, tokenList>> originals_;
};

} // namespace collocated
} // namespace Foam
