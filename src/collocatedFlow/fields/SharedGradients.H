// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Gradients.H"

#include <memory>

namespace Foam
{
namespace collocated
{

//- The gradients of every field of the run. While it exists, OpenFOAM's own `Gauss linear` and
//  `cellLimited Gauss linear` draw on it too, so that a model or a scheme finds none twice.
class SharedGradients
{
public:
    SharedGradients(const FaceMesh& faces, const LimiterRelaxation& limiterRelaxation);
    SharedGradients(const SharedGradients&) = delete;
    ~SharedGradients();

    const FaceMesh& faces;
    const LimiterRelaxation& limiterRelaxation;

    Gradients<scalar>& of(const volScalarField& field) { return find(scalars_, field); }
    Gradients<vector>& of(const volVectorField& field) { return find(vectors_, field); }

private:
    template<class Type>
    using ByName = std::map<word, std::unique_ptr<Gradients<Type>>>;

    template<class Type>
    Gradients<Type>& find(ByName<Type>& all,
                          const GeometricField<Type, fvPatchField, volMesh>& field)
    {
        std::unique_ptr<Gradients<Type>>& gradients = all[field.name()];
        if (!gradients || !gradients->areOf(field))
        {
            gradients.reset(new Gradients<Type>(faces, field, limiterRelaxation));
        }
        return *gradients;
    }

    ByName<scalar> scalars_;
    ByName<vector> vectors_;
};

} // namespace collocated
} // namespace Foam
