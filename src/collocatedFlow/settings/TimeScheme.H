// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Function1.H"
#include "RunPlan.H"
#include "fvMesh.H"

#include <memory>

namespace Foam
{
namespace collocated
{

//- Whether an entry of ddtSchemes gives an equation a time derivative. It takes any entry, or
//  nullptr, and refuses none.
bool marchesInTime(const entry* scheme);

//- Whether any entry of ddtSchemes is localEuler, which needs the field rDeltaT
bool usesLocalEuler(const fvMesh& mesh);

//- A field's entry in ddtSchemes. It is steady if the plan leaves that entry unread.
class TimeScheme
{
public:
    //- d/dt = now x - old x_old + older x_older
    struct Weights
    {
        scalar now;
        scalar old;
        scalar older;
    };

    //- `restartsWithHistory`: the field was read together with its previous time level
    TimeScheme(const RunPlan& plan, const fvMesh& mesh, const word& field,
               bool restartsWithHistory);

    const word& name() const { return name_; }

    //- The name in ddtSchemes. It differs from name() where another scheme takes its place.
    const word& nameInCase() const { return nameInCase_; }

    bool steady() const { return name_ == "steadyState"; }
    bool backward() const { return name_ == "backward"; }

    //- The weight of the new time in the spatial terms: 0 explicit, 1/2 Crank-Nicolson, 1 implicit
    scalar implicitness() const;

    //- Whether that weight may be below 1 in any step
    bool needsOldResidual() const { return name_ == "explicit" || centring_; }

    //- The order of accuracy
    label order() const;

    Weights weights() const;

    //- Makes the field keep as many old levels as the scheme needs
    template<class Field>
    void keepHistory(const Field& field) const
    {
        if (!steady())
        {
            const Field& old = field.oldTime();
            if (backward())
            {
                old.oldTime();
            }
        }
    }

private:
    const Time& time_;
    word name_ = "steadyState";
    word nameInCase_ = name_;

    //- Of CrankNicolson, OpenFOAM's off-centring coefficient over time: 1 is Crank-Nicolson, and 0
    //  is Euler
    std::shared_ptr<Function1<scalar>> centring_;
    bool restartsWithHistory_;
};

//- The field so many steps ago
template<class Field>
const Field& stepsAgo(const Field& field, const label steps)
{
    return steps == 0 ? field : stepsAgo(field.oldTime(), steps - 1);
}

} // namespace collocated
} // namespace Foam
