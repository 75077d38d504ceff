// SPDX-License-Identifier: GPL-3.0-or-later

#include "TurbulencePasses.H"

#include "wallFvPatch.H"

#include <vector>

namespace Foam
{
namespace collocated
{

namespace
{

//- Of the first pass's change of nut, the least for which another pass is made
const scalar worthwhileChange = 0.4;

//- Keeps only a share of the change that some fields are about to make
template<class VolField>
class PartialStep
{
public:
    PartialStep(UPtrList<VolField>&& fields, const scalar share) : share_(share)
    {
        for (label i = 0; share < 1 && i < fields.size(); ++i)
        {
            before_.emplace_back(&fields[i], (1 - share) * fields[i]);
        }
    }

    void shorten() const
    {
        for (const auto& each : before_)
        {
            VolField& field = *each.first;
            tmp<VolField> shortened(each.second() + share_ * field);
            if (field.name() == "nut")
            {
                keepWallValues(field, shortened.ref());
            }
            field == shortened;
        }
    }

private:
    // A wall function's viscosity may be huge where the fluid stands still. Were it to lag behind
    // the speed, the two would make a shear stress on which k runs away.
    static void keepWallValues(const VolField& whole, VolField& shortened)
    {
        forAll(whole.boundaryField(), patchi)
        {
            if (isA<wallFvPatch>(whole.mesh().boundary()[patchi]))
            {
                shortened.boundaryFieldRef()[patchi] == whole.boundaryField()[patchi];
            }
        }
    }

    const scalar share_;
    std::vector<std::pair<VolField*, tmp<VolField>>> before_;
};

} // namespace

void TurbulencePasses::passOnce()
{
    const PartialStep<volScalarField> scalars(model_.positiveFields(), share_);
    const PartialStep<volSymmTensorField> stresses(model_.stressFields(), share_);
    model_.correct();
    scalars.shorten();
    stresses.shorten();
}

void TurbulencePasses::passRepeatedly(const label mostPasses)
{
    scalar firstChange = 0;
    for (label pass = 0; pass < mostPasses; ++pass)
    {
        const scalarField before(model_.nut()().primitiveField());
        passOnce();
        const scalar change = gSumMag(model_.nut()().primitiveField() - before);
        firstChange = pass == 0 ? change : firstChange;
        if (!(change > worthwhileChange * firstChange))
        {
            break;
        }
    }
}

} // namespace collocated
} // namespace Foam
