// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FaceMesh.H"

#include <memory>

namespace Foam
{
class IOMRFZoneList;
class MRFZoneList;
class incompressibleTurbulenceModel;
class singlePhaseTransportModel;
namespace fv
{
class optionList;
}
} // namespace Foam

namespace Foam
{
namespace collocated
{

//- The fields of the flow, and OpenFOAM's physical models for it
class Flow
{
public:
    //- A frozen flow needs neither p nor, when it is laminar, any model
    Flow(const FaceMesh& faces, bool frozen);
    ~Flow();

    const FaceMesh& faces;
    const fvMesh& mesh;
    const bool frozen;

    volVectorField U;
    volScalarField p;
    surfaceScalarField phi;

    //- phi as a flat list. storeFlux() copies it to phi, and loadFlux() back.
    scalarField flux;
    void storeFlux() { faces.scatter(flux, phi); }
    void loadFlux() { faces.gather(phi, flux); }

    enum class Stress
    {
        constantViscosity,
        variableViscosity,
        //- Reynolds-stress, non-linear and viscoelastic models
        general
    };
    Stress stress() const { return stress_; }

    //- Whether the turbulence model solves equations of its own
    bool turbulent() const { return turbulent_; }

    //- Whether phi is still the one made from U at the start, which need not conserve mass
    bool fluxIsGuessed = false;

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

    const MRFZoneList& rotatingZones() const;

    //- Takes a flux into the frame of each rotating zone
    void makeRelative(scalarField& absolute) const;

    fv::optionList& options() const { return *options_; }

    //- Makes the fvOptions anew, so that they forget what they have learnt in this run
    void resetOptions();

    //- What the fvOptions would make of these cell values of U
    vectorField correctedByOptions(const vectorField& velocity) const;

    //- Lets the fvOptions write their state, which they do only in an iteration that is to be
    // written
    void writeOptions() const;

    //- Brings nut in line with the fields that were read
    void validateTurbulence();

    //- Updates the viscosity, and solves the turbulence equations once
    void correctTurbulence();

    //- The share of each such change that is taken. A half ends a cycle of two iterations.
    scalar modelStepShare = 1;

    //- The turbulence model's fields that are positive by nature
    UPtrList<volScalarField> modelFields() const;

private:
    struct Models;
    std::unique_ptr<Models> models_;
    std::unique_ptr<IOMRFZoneList> rotatingZones_;
    fv::optionList* options_ = nullptr;
    Stress stress_ = Stress::constantViscosity;
    bool turbulent_ = false;
};

} // namespace collocated
} // namespace Foam
