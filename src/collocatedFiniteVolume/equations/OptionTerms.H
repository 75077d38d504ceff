// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Transport.H"

namespace Foam
{
namespace fv
{
class optionList;
}
} // namespace Foam

namespace Foam
{
namespace collocated
{

//- What fvOptions add to, and impose on, the equation of one field
template<class Type>
class OptionTerms
{
public:
    using VolField = GeometricField<Type, fvPatchField, volMesh>;

    OptionTerms(fv::optionList& options, VolField& field) : options_(options), field_(field) {}

    //- Whether any option names the field
    bool any() const;

    //- Sets `rate` and `sink` for the current field
    void evaluate();

    //- Adds them to an assembled equation
    void addSources(Transport<Type>& equation) const;

    //- Applies the constraints to a relaxed equation. `stiffness` is the source that
    //  raises a cell's value by one, from which meanVelocityForce finds its force.
    void constrain(Transport<Type>& equation, const scalarField& stiffness);

    //- Applies corrections such as limitVelocity. True if they changed the field on any rank.
    bool correct();

    //- The source per volume, and -d(source)/d(field) where that is positive
    Field<Type> rate;
    scalarField sink;

    DynamicList<label> fixedCells;

private:
    fv::optionList& options_;
    VolField& field_;
};

} // namespace collocated
} // namespace Foam
