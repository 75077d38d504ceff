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
Sources<Type> OptionTerms<Type>::sources(const wordList& except) const
{
    fvMatrix<Type> matrix(field_, field_.dimensions() * dimVolume / dimTime);
    for (fv::option& option : options_)
    {
        const label index = option.applyToField(field_.name());
        if (index >= 0)
        {
            option.setApplied(index);
            if (option.isActive() && !except.found(option.name()))
            {
                option.addSup(matrix, index);
            }
        }
    }
    const scalarField& V = field_.mesh().V();
    const scalarField diagonal(matrix.hasDiag() ? matrix.diag() : scalarField(V.size(), 0.0));

    Sources<Type> result;
    if (matrix.hasUpper())
    {
        result.rate = (matrix & field_)().primitiveField();
    }
    else
    {
        result.rate = (diagonal * field_.primitiveField() - matrix.source()) / V;
    }
    result.sink = max(-diagonal, scalar(0)) / V;
    return result;
}

template<class Type>
Constraints<Type> OptionTerms<Type>::constrain(const scalarField& stiffness)
{
    // Constraints act on an fvMatrix, so they get a diagonal one and what they did is read back.
    // Only setValues() leaves source = diagonal value; the marker keeps zero from looking like it.
    const Type marker = ROOTVSMALL * pTraits<Type>::one;
    fvMatrix<Type> probe(field_, field_.dimensions() * dimVolume / dimTime);
    probe.diag() = stiffness;
    probe.source() = marker;
    options_.constrain(probe);

    Constraints<Type> result;
    result.diagonal = probe.diag() - stiffness;
    result.residual = (probe.source() - marker) - result.diagonal * field_.primitiveField();
    forAll(stiffness, cell)
    {
        if (probe.source()[cell] == field_[cell] * probe.diag()[cell])
        {
            result.fixedCells.append(cell);
            result.diagonal[cell] = 0;
        }
    }
    return result;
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
