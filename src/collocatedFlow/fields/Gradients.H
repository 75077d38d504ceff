// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FaceMesh.H"
#include "LimiterRelaxation.H"
#include "SkewCorrection.H"

#include <map>

namespace Foam
{
namespace collocated
{

template<class Type>
class CellLimiter;

//- For `Gauss linear` 0, and for `cellLimited Gauss linear` its coefficient; otherwise negative.
//  `first` is the index of the scheme's first word.
scalar gaussLimiting(const UList<token>& entry, label first);

//- The gradients of one field, in cells and coupled ghosts. Each is found once for each state of
//  the field.
template<class Type>
class Gradients
{
public:
    using VolField = GeometricField<Type, fvPatchField, volMesh>;
    using Gradient = typename outerProduct<vector, Type>::type;
    using Values = Field<Gradient>;

    Gradients(const FaceMesh& faces, const VolField& field,
              const LimiterRelaxation& limiterRelaxation)
        : faces_(faces), field_(field), limiterRelaxation_(limiterRelaxation), skew_(faces)
    {
    }

    bool areOf(const VolField& field) const { return &field == &field_; }

    //- A promise that the field does not change while this exists. Whether it has changed before is
    //  then asked only once, for the question takes a reduction.
    class Unchanged
    {
    public:
        explicit Unchanged(Gradients& gradients) : gradients_(gradients)
        {
            ++gradients.nUnchanged_;
        }
        Unchanged(const Unchanged&) = delete;
        ~Unchanged() { gradients_.checked_ = --gradients_.nUnchanged_ > 0 && gradients_.checked_; }

    private:
        Gradients& gradients_;
    };

    //- By an entry of gradSchemes
    const Values& by(const word& schemeName);

    //- By the field's own entry
    const Values& usual();

    //- For `limiting`, see gaussLimiting
    const Values& byGauss(scalar limiting);

    //- Gauss's, corrected to be exact for a linear field on any mesh
    const Values& exactIfLinear();

    //- As by(), but on a skewed mesh with that in place of `Gauss linear`
    const Values& refined(const word& schemeName);

    //- Carries a gradient from the cells to the faces of a physical patch
    Values onPatch(const Values& inCells, label patchi) const;

    const SkewCorrection<Type>& skewCorrection() const { return skew_; }

    //- Frees the storage. Whatever is asked for next is found anew.
    void release();

private:
    struct Cached
    {
        Values values;
        bool current = false;
        LimiterRelaxation::Memory limiter;
    };

    void expireIfChanged();
    void applyRelaxedLimiter(const CellLimiter<Type>& limiterOf, Cached& cached) const;

    const FaceMesh& faces_;
    const VolField& field_;
    const LimiterRelaxation& limiterRelaxation_;
    const SkewCorrection<Type> skew_;

    std::map<scalar, Cached> byGauss_;
    Cached exact_;

    //- By the text of the scheme, as several entries may have the same
    std::map<std::string, Cached> byOpenFoam_;

    //- OpenFOAM's stamp of the field's last change, and the values that can change without one
    label event_ = -1;
    DynamicList<Type> onBoundary_;

    int nUnchanged_ = 0;
    bool checked_ = false;
};

} // namespace collocated
} // namespace Foam
