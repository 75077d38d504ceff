// SPDX-License-Identifier: GPL-3.0-or-later

#include "OptionTerms.H"

#include "fvMatrices.H"
#include "fvOptionList.H"

namespace Foam
{
namespace collocated
{

template<class Type>
bool OptionTerms<Type>::any() const
{
    for (const fv::option& option : options_)
    {
        if (option.applyToField(field_.name()) >= 0)
        {
            return true;
        }
    }
    return false;
}

template<class Type>
void OptionTerms<Type>::evaluate()
{
    const tmp<fvMatrix<Type>> terms = options_(field_);
    const fvMatrix<Type>& matrix = terms();
    const scalarField& V = field_.mesh().V();
    const scalarField diagonal(matrix.hasDiag() ? matrix.diag() : scalarField(V.size(), 0.0));

    if (matrix.hasUpper())
    {
        rate = (matrix & field_)().primitiveField();
    }
    else
    {
        rate = (diagonal * field_.primitiveField() - matrix.source()) / V;
    }
    sink = max(-diagonal, scalar(0)) / V;
}

template<class Type>
void OptionTerms<Type>::addSources(Transport<Type>& equation) const
{
    const scalarField& V = field_.mesh().V();

    forAll(V, cell)
    {
        equation.system.residual[cell] += V[cell] * rate[cell];
        equation.system.termSize += V[cell] * mag(rate[cell]);
        equation.addToDiagonal(cell, V[cell] * sink[cell]);
    }
}

template<class Type>
void OptionTerms<Type>::constrain(Transport<Type>& equation, const scalarField& stiffness)
{
    // Constraints act on an fvMatrix, so they get a diagonal one and what they did is read back.
    // Only setValues() leaves source = diagonal value; the marker keeps zero from looking like it.
    const Type marker = ROOTVSMALL * pTraits<Type>::one;
    fvMatrix<Type> probe(field_, field_.dimensions() * dimVolume / dimTime);
    probe.diag() = stiffness;
    probe.source() = marker;
    options_.constrain(probe);

    fixedCells.clear();
    forAll(stiffness, cell)
    {
        const Type& source = probe.source()[cell];
        if (source == field_[cell] * probe.diag()[cell])
        {
            fixedCells.append(cell);
            equation.system.residual[cell] = Zero;
            equation.values[cell] = field_[cell];
        }
        else
        {
            const scalar added = probe.diag()[cell] - stiffness[cell];
            equation.system.residual[cell] += (source - marker) - added * field_[cell];
            equation.addToDiagonal(cell, added);
        }
    }
}

template<class Type>
bool OptionTerms<Type>::correct()
{
    if (!any())
    {
        return false;
    }
    const Field<Type> before(field_.primitiveField());
    options_.correct(field_);
    return returnReduce(before != field_.primitiveField(), orOp<bool>());
}

template class OptionTerms<scalar>;
template class OptionTerms<vector>;

} // namespace collocated
} // namespace Foam
