// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "volFields.H"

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

//- Terms of an equation for each unit of volume
template<class Type>
struct Sources
{
    Field<Type> rate;
    //- -d(rate)/d(field), where that is positive
    scalarField sink;
};

//- What constraints do to the rows of an equation
template<class Type>
struct Constraints
{
    //- They have been given their values, and are to keep them
    DynamicList<label> fixedCells;

    //- What the other cells' residuals and diagonals gain
    Field<Type> residual;
    scalarField diagonal;
};

//- What fvOptions add to, and impose on, the equation of one field
template<class Type>
class OptionTerms
{
public:
    using VolField = GeometricField<Type, fvPatchField, volMesh>;

    OptionTerms(fv::optionList& options, VolField& field) : options_(options), field_(field) {}

    //- Whether any option names the field
    bool any() const;

    //- For the current field, of all options but the named ones
    Sources<Type> sources(const wordList& except = wordList()) const;

    //- `stiffness` is the source that raises a cell's value by one, from which meanVelocityForce
    //  finds its force
    Constraints<Type> constrain(const scalarField& stiffness);

    //- Applies corrections such as limitVelocity. True if they changed the field on any rank.
    bool correct();

private:
    fv::optionList& options_;
    VolField& field_;
};

} // namespace collocated
} // namespace Foam
