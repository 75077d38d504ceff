// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "IOdictionary.H"
#include "LimiterRelaxation.H"
#include "RunPlan.H"
#include "surfaceFields.H"
#include "volFields.H"

#include <memory>

namespace Foam
{

class singlePhaseTransportModel;

namespace collocated
{

//- OpenFOAM's models of the viscosity and of turbulence, laminar ones included. An icoFoam case has
//  a viscosity alone.
class Turbulence
{
public:
    Turbulence(RunPlan::Viscosity source, volVectorField& U, const surfaceScalarField& phi,
               const LimiterRelaxation& limiterRelaxation);
    ~Turbulence();

    enum class Stress
    {
        constantViscosity,
        variableViscosity,
        //- Reynolds-stress, non-linear and viscoelastic models
        general
    };
    Stress stress() const { return stress_; }

    bool turbulent() const { return turbulent_; }

    tmp<volScalarField> nu() const;
    tmp<volScalarField> nuEff() const;
    tmp<volScalarField> nut() const;

    //- The divergence of the model's stress, as laplacian(viscosity, U) + remainder
    struct SplitStress
    {
        tmp<volScalarField> viscosity;
        tmp<volVectorField> remainder;
    };
    SplitStress splitStress();

    //- Brings the model in line with the fields that were read. A run that `resumes` in time keeps
    //  its nut, which a further evaluation would change a little.
    void validate(bool resumes);

    //- The name of a RAS model that is switched on, or else an empty word
    word activeModel() const;

    //- Its coefficients, with the defaults filled in
    const dictionary& coefficients() const;

    //- The lowest value that the model allows a field, such as kMin for k
    scalar lowerBound(const word& field) const;

    //- The name under which wall functions look for the production of k
    word productionName() const;

    void correctViscosity();

    //- See LimiterRelaxation::applyToBoundary
    void relaxBoundarySwitches() const;

    //- Updates the viscosity, and solves the model's equations once
    void correct();

    //- The scalars that the model solves for, all of which are positive by nature
    UPtrList<volScalarField> solvedScalars() const;

    //- The turbulent viscosity that it derives from them, or nullptr
    volScalarField* derivedViscosity() const;

    //- The model's scalars together with its turbulent viscosity, all of which must stay positive
    UPtrList<volScalarField> positiveFields() const;

    //- The viscosity of a transport model that follows the flow, or nullptr
    volScalarField* nonNewtonianViscosity() const;

    //- The stresses that it solves for
    UPtrList<volSymmTensorField> stressFields() const;

private:
    struct Models;

    void readConstantViscosity();
    void buildStressModel(const surfaceScalarField& phi);

    volVectorField& U_;
    const LimiterRelaxation& limiterRelaxation_;
    LimiterRelaxation::Memory lastViscosity_;

    //- A case with no transport model keeps its transportProperties and its viscosity here
    std::unique_ptr<IOdictionary> properties_;
    std::unique_ptr<volScalarField> constantViscosity_;

    std::unique_ptr<singlePhaseTransportModel> transport_;
    std::unique_ptr<Models> models_;
    Stress stress_ = Stress::constantViscosity;
    bool turbulent_ = false;
    bool newtonian_ = true;
};

} // namespace collocated
} // namespace Foam
