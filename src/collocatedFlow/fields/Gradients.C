// SPDX-License-Identifier: GPL-3.0-or-later

#include "Gradients.H"

#include "cellLimiter.H"
#include "gaussGradient.H"
#include "gradScheme.H"
#include "schemeEntries.H"
#include "symmetryFvPatch.H"
#include "symmetryPlaneFvPatch.H"
#include "wedgeFvPatch.H"

namespace Foam
{
namespace collocated
{

scalar gaussLimiting(const UList<token>& entry, const label first)
{
    const auto is = [&](const label i, const char* name)
    {
        return first + i < entry.size() && entry[first + i].isWord()
               && entry[first + i].wordToken() == name;
    };
    const auto gaussAt = [&](const label i)
    { return first + i < entry.size() && isGauss(entry[first + i]); };
    if (gaussAt(0) && is(1, "linear"))
    {
        return 0;
    }
    const bool limited = is(0, "cellLimited") && gaussAt(1) && is(2, "linear")
                         && first + 3 < entry.size() && entry[first + 3].isNumber();
    const scalar coefficient = limited ? entry[first + 3].number() : -1;
    return coefficient > SMALL && coefficient <= 1 ? coefficient : -1;
}

template<class Type>
void Gradients<Type>::expireIfChanged()
{
    if (nUnchanged_ > 0 && checked_)
    {
        return;
    }
    checked_ = nUnchanged_ > 0;
    DynamicList<Type> onBoundary(onBoundary_.size());
    for (const label patchi : faces_.physicalPatches)
    {
        onBoundary.append(static_cast<const UList<Type>&>(field_.boundaryField()[patchi]));
    }
    if (returnReduce(event_ != field_.eventNo() || onBoundary != onBoundary_, orOp<bool>()))
    {
        event_ = field_.eventNo();
        onBoundary_.transfer(onBoundary);
        exact_.current = false;
        for (auto& cached : byGauss_)
        {
            cached.second.current = false;
        }
        for (auto& cached : byOpenFoam_)
        {
            cached.second.current = false;
        }
    }
}

template<class Type>
const typename Gradients<Type>::Values& Gradients<Type>::by(const word& schemeName)
{
    const fvMesh& mesh = faces_.mesh;
    ITstream& entry = mesh.gradScheme(schemeName);
    if (gaussLimiting(entry, 0) >= 0)
    {
        return byGauss(gaussLimiting(entry, 0));
    }

    expireIfChanged();
    Cached& cached = byOpenFoam_[schemeText(entry)];
    if (!cached.current)
    {
        faces_.gather(fv::gradScheme<Type>::New(mesh, entry)().grad(field_, schemeName)(),
                      cached.values);
        faces_.halo.exchange(cached.values);
        cached.current = true;
    }
    return cached.values;
}

template<class Type>
const typename Gradients<Type>::Values& Gradients<Type>::byGauss(const scalar limiting)
{
    expireIfChanged();
    Cached& cached = byGauss_[limiting];
    if (cached.current)
    {
        return cached.values;
    }

    Field<Type> slots;
    faces_.gather(field_, slots);
    if (limiting == 0)
    {
        gaussGradient(faces_, faces_.weight, slots, cached.values);
    }
    else if (!limiterRelaxation_.active())
    {
        limitedGaussGradient(faces_, slots, limiting, cached.values);
    }
    else
    {
        gaussGradient(faces_, faces_.weight, slots, cached.values);
        applyRelaxedLimiter(CellLimiter<Type>(faces_, slots, limiting), cached);
    }
    faces_.halo.exchange(cached.values);
    cached.current = true;
    return cached.values;
}

template<class Type>
void Gradients<Type>::applyRelaxedLimiter(const CellLimiter<Type>& limiterOf, Cached& cached) const
{
    Field<Type> limiter(faces_.nCells);
    forAll(limiter, cell)
    {
        limiter[cell] = limiterOf(cell, cached.values[cell]);
    }
    limiterRelaxation_.apply(limiter, cached.limiter);
    forAll(limiter, cell)
    {
        cached.values[cell] = limitedBy(limiter[cell], cached.values[cell]);
    }
}

template<class Type>
const typename Gradients<Type>::Values& Gradients<Type>::usual()
{
    return by(termName("grad", field_.name()));
}

template<class Type>
const typename Gradients<Type>::Values& Gradients<Type>::exactIfLinear()
{
    const Values& byFormula = byGauss(0);
    if (!exact_.current)
    {
        exact_.values = byFormula;
        skew_.makeExact(field_, exact_.values);
        exact_.current = true;
    }
    return exact_.values;
}

template<class Type>
const typename Gradients<Type>::Values& Gradients<Type>::refined(const word& schemeName)
{
    const bool byFormula = gaussLimiting(faces_.mesh.gradScheme(schemeName), 0) == 0;
    return faces_.isSkewed && byFormula ? exactIfLinear() : by(schemeName);
}

template<class Type>
typename Gradients<Type>::Values Gradients<Type>::onPatch(const Values& inCells,
                                                          const label patchi) const
{
    const fvPatch& patch = faces_.mesh.boundary()[patchi];
    const auto* wedge = dynamic_cast<const wedgeFvPatch*>(&patch);
    const bool mirror = isA<symmetryFvPatch>(patch) || isA<symmetryPlaneFvPatch>(patch);
    const vectorField normal(patch.nf());
    const fvPatchField<Type>& patchField = field_.boundaryField()[patchi];
    const Field<Type> snGrad(patchField.coupled() ? patchField.snGrad(patch.deltaCoeffs())
                                                  : patchField.snGrad());

    Values result(inCells, patch.faceCells());
    forAll(result, i)
    {
        Gradient& gradient = result[i];
        const vector& n = normal[i];
        if (wedge)
        {
            gradient = transform(wedge->faceT(), gradient);
        }
        else if (mirror)
        {
            gradient = 0.5 * (gradient + transform(tensor::I - 2 * n * n, gradient));
        }
        gradient += n * (snGrad[i] - (n & gradient));
    }
    return result;
}

template<class Type>
void Gradients<Type>::release()
{
    for (auto& cached : byGauss_)
    {
        cached.second.values.clear();
        cached.second.current = false;
    }
    byOpenFoam_.clear();
    exact_ = Cached();
}

template class Gradients<scalar>;
template class Gradients<vector>;

} // namespace collocated
} // namespace Foam
