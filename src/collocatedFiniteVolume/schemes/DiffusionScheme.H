// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "schemeEntries.H"
#include "snGradScheme.H"
#include "surfaceFields.H"
#include "surfaceInterpolationScheme.H"
#include "volFields.H"

namespace Foam
{
namespace collocated
{

//- The two parts of an entry in laplacianSchemes
template<class Type>
struct DiffusionScheme
{
    tmp<surfaceInterpolationScheme<scalar>> interpolation;
    tmp<fv::snGradScheme<Type>> snGrad;

    DiffusionScheme(const fvMesh& mesh, ITstream& entry)
    {
        const word family(entry);
        if (!isGauss(token(family)))
        {
            FatalIOErrorInFunction(entry)
                << "Unsupported Laplacian scheme '" << family
                << "' in laplacianSchemes. Write, for example, 'Gauss linear corrected'."
                << exit(FatalIOError);
        }
        interpolation = surfaceInterpolationScheme<scalar>::New(mesh, entry);
        snGrad = fv::snGradScheme<Type>::New(mesh, entry);
    }
};

} // namespace collocated
} // namespace Foam
