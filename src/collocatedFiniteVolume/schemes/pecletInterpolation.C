// SPDX-License-Identifier: GPL-3.0-or-later

// Offers hybrid, powerLaw and exponential to every OpenFOAM solver.

#include "DiffusionScheme.H"
#include "Diffusivity.H"
#include "linear.H"
#include "pecletRules.H"
#include "schemeEntries.H"

namespace Foam
{
namespace collocated
{

template<class Type>
class PecletInterpolation : public surfaceInterpolationScheme<Type>
{
public:
    PecletInterpolation(const PecletRule rule, const surfaceScalarField& flux, Istream& entry)
        : surfaceInterpolationScheme<Type>(flux.mesh()), rule_(rule), flux_(flux),
          diffusivity_(entry)
    {
    }

    tmp<surfaceScalarField>
    weights(const GeometricField<Type, fvPatchField, volMesh>& field) const override
    {
        const fvMesh& mesh = this->mesh();
        const surfaceScalarField D(conductance(field));
        tmp<surfaceScalarField> result(new surfaceScalarField("pecletWeights", mesh.weights()));

        adjust(result.ref().primitiveFieldRef(), D, flux_);
        for (const fvPatch& patch : mesh.boundary())
        {
            if (patch.coupled())
            {
                const label i = patch.index();
                adjust(result.ref().boundaryFieldRef()[i], D.boundaryField()[i],
                       flux_.boundaryField()[i]);
            }
        }
        return result;
    }

private:
    //- Formed as the case's Laplacian forms it, so that the two cancel exactly
    tmp<surfaceScalarField>
    conductance(const GeometricField<Type, fvPatchField, volMesh>& field) const
    {
        const fvMesh& mesh = this->mesh();
        const tmp<volScalarField> gamma = diffusivity_.cellValues(mesh, field.name());
        const word term =
            termName("laplacian", diffusivity_.nameFor(mesh, field.name()), field.name());
        if (const entry* laplacian = findScheme(mesh, "laplacianSchemes", term))
        {
            const DiffusionScheme<Type> scheme(mesh, laplacian->stream());
            return scheme.interpolation().interpolate(gamma()) * mesh.magSf()
                   * scheme.snGrad().deltaCoeffs(field);
        }
        return linearInterpolate(gamma()) * mesh.magSf() * mesh.nonOrthDeltaCoeffs();
    }

    //- Turns the owner's linear weights into this scheme's
    void adjust(scalarField& weight, const scalarField& D, const scalarField& F) const
    {
        forAll(weight, i)
        {
            weight[i] = F[i] >= 0 ? 1 - downwindWeight(rule_, D[i], F[i], 1 - weight[i])
                                  : downwindWeight(rule_, D[i], -F[i], weight[i]);
        }
    }

    const PecletRule rule_;
    const surfaceScalarField& flux_;
    const Diffusivity diffusivity_;
};

template<class Type, PecletRule rule>
class NamedPecletInterpolation : public PecletInterpolation<Type>
{
public:
    NamedPecletInterpolation(const fvMesh&, const surfaceScalarField& flux, Istream& entry)
        : PecletInterpolation<Type>(rule, flux, entry)
    {
    }

    //- Where no flux is at hand, the entry names it first
    NamedPecletInterpolation(const fvMesh& mesh, Istream& entry)
        : PecletInterpolation<Type>(rule, mesh.lookupObject<surfaceScalarField>(word(entry)), entry)
    {
    }
};

namespace
{

template<class Type, PecletRule rule>
struct Registration
{
    using Base = surfaceInterpolationScheme<Type>;
    using Scheme = NamedPecletInterpolation<Type, rule>;

    explicit Registration(const word& name) : withFlux(name), withoutFlux(name) {}

    typename Base::template addMeshFluxConstructorToTable<Scheme> withFlux;
    typename Base::template addMeshConstructorToTable<Scheme> withoutFlux;
};

template<class Type>
struct Family
{
    Registration<Type, PecletRule::hybrid> hybrid{"hybrid"};
    Registration<Type, PecletRule::powerLaw> powerLaw{"powerLaw"};
    Registration<Type, PecletRule::exponential> exponential{"exponential"};
};

const Family<scalar> forScalars;
const Family<vector> forVectors;
const Family<symmTensor> forStresses;

} // namespace

} // namespace collocated
} // namespace Foam
