// SPDX-License-Identifier: GPL-3.0-or-later

// The boundary condition `convectiveFlux`, for a scalar of this solver, a stock one or a function
// object:
//     D dT/dn = q + h (Tf - T)

#include "Diffusivity.H"
#include "addToRunTimeSelectionTable.H"
#include "fvPatchFieldMapper.H"
#include "mixedFvPatchFields.H"

namespace Foam
{
namespace collocated
{

class convectiveFluxFvPatchScalarField : public mixedFvPatchScalarField
{
    using Self = convectiveFluxFvPatchScalarField;
    using Cells = DimensionedField<scalar, volMesh>;

    struct Coefficients
    {
        scalar q;
        scalar h;
        scalar Tf;
    } given_{0, 0, 0};

    //- A stock solver's diffusivity exists only while it solves the equation. At other times the
    //  mixed coefficients stay as they are.
    bool hasBeenUpdated_ = false;

public:
    TypeName("convectiveFlux");

    convectiveFluxFvPatchScalarField(const fvPatch& patch, const Cells& cells)
        : mixedFvPatchScalarField(patch, cells)
    {
        refValue() = 0;
        refGrad() = 0;
        valueFraction() = 0;
    }

    convectiveFluxFvPatchScalarField(const fvPatch& patch, const Cells& cells,
                                     const dictionary& dict)
        : Self(patch, cells)
    {
        given_.q = dict.getOrDefault<scalar>("q", 0);
        given_.h = dict.getOrDefault<scalar>("h", 0);
        given_.Tf = dict.found("h") ? dict.get<scalar>("Tf") : 0;
        if (given_.h < 0 || !(dict.found("q") || dict.found("h")))
        {
            FatalIOErrorInFunction(dict) << "convectiveFlux needs a flux q, or a coefficient h "
                                            "that is not negative with Tf, or both."
                                         << exit(FatalIOError);
        }
        scalarField::operator=(dict.found("value") ? scalarField("value", dict, patch.size())
                                                   : patchInternalField()());

        // Until the first update, the gradient is the one that was written or that the value
        // implies
        refGrad() = dict.found("gradient")
                        ? scalarField("gradient", dict, patch.size())
                        : scalarField((*this - patchInternalField()) * patch.deltaCoeffs());
    }

    convectiveFluxFvPatchScalarField(const Self& other, const fvPatch& patch, const Cells& cells,
                                     const fvPatchFieldMapper& mapper)
        : mixedFvPatchScalarField(other, patch, cells, mapper), given_(other.given_)
    {
    }

    convectiveFluxFvPatchScalarField(const Self& other, const Cells& cells)
        : mixedFvPatchScalarField(other, cells), given_(other.given_),
          hasBeenUpdated_(other.hasBeenUpdated_)
    {
    }

    tmp<fvPatchScalarField> clone() const override { return clone(internalField()); }

    tmp<fvPatchScalarField> clone(const Cells& cells) const override
    {
        return tmp<fvPatchScalarField>(new Self(*this, cells));
    }

    void updateCoeffs() override
    {
        if (updated())
        {
            return;
        }
        scalarField D(size());
        if (findDiffusivityOnPatch(patch(), internalField().name(), D))
        {
            D += ROOTVSMALL;
            refValue() = given_.Tf;
            refGrad() = given_.q / D;
            valueFraction() = given_.h / (given_.h + D * patch().deltaCoeffs());
            hasBeenUpdated_ = true;
        }
        else if (!hasBeenUpdated_)
        {
            FatalErrorInFunction << "convectiveFlux on the patch " << patch().name()
                                 << " finds no diffusivity for " << internalField().name()
                                 << " in this solver. Use fixedGradient or mixed."
                                 << exit(FatalError);
        }
        mixedFvPatchScalarField::updateCoeffs();
    }

    void write(Ostream& os) const override
    {
        // The mixed coefficients follow from these, and are not written
        fvPatchScalarField::write(os); // NOLINT(bugprone-parent-virtual-call)
        os.writeEntry("q", given_.q);
        os.writeEntry("h", given_.h);
        os.writeEntry("Tf", given_.Tf);
        snGrad()().writeEntry("gradient", os);
        scalarField::writeEntry("value", os);
    }
};

makePatchTypeField(fvPatchScalarField, convectiveFluxFvPatchScalarField);

} // namespace collocated
} // namespace Foam
