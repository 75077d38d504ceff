// SPDX-License-Identifier: GPL-3.0-or-later

#include "Gradients.H"

#include "gaussGradient.H"
#include "gradScheme.H"
#include "schemeEntries.H"

namespace Foam
{
namespace collocated
{

template<class Type>
void Gradients<Type>::expire()
{
    for (auto& cached : cache_)
    {
        cached.second.current = false;
    }
}

template<class Type>
const typename Gradients<Type>::Values& Gradients<Type>::by(const word& schemeName)
{
    const fvMesh& mesh = faces_.mesh;
    const std::string text = schemeText(mesh.gradScheme(schemeName));
    Cached& cached = cache_[text];
    if (!cached.current)
    {
        if (text == "Gauss linear")
        {
            gaussGradient(faces_, faces_.weight, slots_, cached.values);
        }
        else
        {
            faces_.gather(fv::gradScheme<Type>::New(mesh, mesh.gradScheme(schemeName))().grad(
                              field_, schemeName)(),
                          cached.values);
        }
        faces_.halo.exchange(cached.values);
        cached.current = true;
    }
    return cached.values;
}

template<class Type>
const typename Gradients<Type>::Values& Gradients<Type>::usual()
{
    return by(termName("grad", field_.name()));
}

template class Gradients<scalar>;
template class Gradients<vector>;

} // namespace collocated
} // namespace Foam
