// SPDX-License-Identifier: GPL-3.0-or-later

#include "SharedGradients.H"

#include "extrapolatedCalculatedFvPatchField.H"
#include "gaussGrad.H"

namespace Foam
{
namespace collocated
{

namespace
{

SharedGradients* gradientsInUse = nullptr;

//- Stands in for the two schemes in OpenFOAM's table of them
template<class Type>
class SharedGradScheme : public fv::gradScheme<Type>
{
public:
    using Gradient = typename Gradients<Type>::Gradient;
    using GradientField = GeometricField<Gradient, fvPatchField, volMesh>;

    SharedGradScheme(const fvMesh& mesh, const scalar limiting)
        : fv::gradScheme<Type>(mesh), limiting_(limiting)
    {
    }

    const word& type() const override
    {
        static const word names[] = {"Gauss", "cellLimited"};
        return names[limiting_ > 0];
    }

    tmp<GradientField> calcGrad(const typename Gradients<Type>::VolField& field,
                                const word& name) const override
    {
        const fvMesh& mesh = field.mesh();
        tmp<GradientField> result(new GradientField(
            IOobject(name, field.instance(), mesh), mesh, field.dimensions() / dimLength,
            extrapolatedCalculatedFvPatchField<Gradient>::typeName));

        // A temporary would leave its gradient behind, in memory
        Gradients<Type> passing(gradientsInUse->faces, field, gradientsInUse->limiterRelaxation);
        const bool lasting = field.writeOpt() == IOobject::AUTO_WRITE
                             && mesh.findObject<regIOobject>(field.name()) == &field;
        const Field<Gradient>& values =
            (lasting ? gradientsInUse->of(field) : passing).byGauss(limiting_);
        std::copy_n(values.cdata(), mesh.nCells(), result.ref().primitiveFieldRef().data());
        result.ref().correctBoundaryConditions();
        fv::gaussGrad<Type>::correctBoundaryConditions(field, result.ref());
        return result;
    }

    static void install()
    {
        auto& table = *fv::gradScheme<Type>::IstreamConstructorTablePtr_;
        originals().insert("Gauss", table["Gauss"]);
        originals().insert("cellLimited", table["cellLimited"]);
        table.set("Gauss", select<false>);
        table.set("cellLimited", select<true>);
    }

private:
    using Constructor = tmp<fv::gradScheme<Type>> (*)(const fvMesh&, Istream&);

    static HashTable<Constructor>& originals()
    {
        static HashTable<Constructor> table;
        return table;
    }

    template<bool limited>
    static tmp<fv::gradScheme<Type>> select(const fvMesh& mesh, Istream& rest)
    {
        auto* entry = dynamic_cast<ITstream*>(&rest);
        const bool ours = entry && entry->tokenIndex() > 0 && gradientsInUse
                          && &gradientsInUse->faces.mesh == &mesh;
        const scalar limiting = ours ? gaussLimiting(*entry, entry->tokenIndex() - 1) : -1;
        if (limiting < 0)
        {
            return originals()[limited ? "cellLimited" : "Gauss"](mesh, rest);
        }
        for (int unread = limited ? 3 : 1; unread > 0; --unread)
        {
            const token skipped(rest);
        }
        return tmp<fv::gradScheme<Type>>(new SharedGradScheme(mesh, limiting));
    }

    const scalar limiting_;
};

} // namespace

SharedGradients::SharedGradients(const FaceMesh& faces, const LimiterRelaxation& limiterRelaxation)
    : faces(faces), limiterRelaxation(limiterRelaxation)
{
    SharedGradScheme<scalar>::install();
    SharedGradScheme<vector>::install();
    gradientsInUse = this;
}

SharedGradients::~SharedGradients()
{
    if (gradientsInUse == this)
    {
        gradientsInUse = nullptr;
    }
}

} // namespace collocated
} // namespace Foam
