// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Buoyancy.H"
#include "FaceFlux.H"
#include "FlowFields.H"
#include "Regions.H"
#include "SharedGradients.H"
#include "Turbulence.H"

namespace Foam
{
class MRFZoneList;
class porosityModel;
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
    Flow(const RunPlan& plan, const FaceMesh& faces, FlowFields& fields);
    ~Flow();

    const RunPlan& plan;
    const FaceMesh& faces;
    const fvMesh& mesh;
    const Regions regions{faces};
    volVectorField& U;
    volScalarField& p;

    // See FaceFlux
    const surfaceScalarField& phi() const { return flux_.field(); }
    const scalarField& flux() const { return flux_.values(); }
    const scalarField& netInflow() const { return flux_.netInflow(); }
    bool fluxIsGuessed() const { return flux_.isGuess(); }
    void setFlux(scalarField&& flux, const bool guess = false)
    {
        flux_.set(std::move(flux), guess);
    }

    //- As if U had been read as zero, with no flux
    void setAtRest();

    struct CourantNumbers
    {
        //- The mean over the cells, weighted by their volumes
        scalar mean;
        scalar largest;
    };

    //- The Courant numbers of the present flux and time step. Collective.
    CourantNumbers courantNumbers() const;

    SharedGradients& gradients() const { return gradients_; }

    const LimiterRelaxation& limiterRelaxation() const { return limiterRelaxation_; }
    LimiterRelaxation& limiterRelaxation() { return limiterRelaxation_; }

    Turbulence& turbulence() { return turbulence_; }
    const Turbulence& turbulence() const { return turbulence_; }
    bool turbulent() const { return turbulence_.turbulent(); }

    //- nullptr in an isothermal flow
    Buoyancy* buoyancy() const { return buoyancy_.get(); }

    const MRFZoneList& rotatingZones() const;

    //- Takes a flux into the frame of each rotating zone
    void makeRelative(scalarField& absolute) const;

    //- The porous zones of constant/porosityProperties
    const std::vector<std::unique_ptr<porosityModel>>& porousZones() const { return porousZones_; }

    fv::optionList& options() const { return *options_; }

    //- The entries that those fvOptions were made from
    const dictionary& optionEntries() const;

    //- Makes the fvOptions anew, so that they forget what they have learnt in this run
    void resetOptions();

    //- What the fvOptions would make of these cell values of U
    vectorField correctedByOptions(const vectorField& velocity) const;

    //- Lets the fvOptions write their state, which they do only in an iteration that is written
    void writeOptions() const;

private:
    void readPorousZones();
    //- From U as it was read, unless it `evaluates` the boundary conditions first
    void guessFlux(bool evaluates);

    //- Zero, which makes localEuler steady in the equations that OpenFOAM solves. Null without it.
    const std::unique_ptr<volScalarField> inverseLocalStep_;

    FaceFlux flux_;
    LimiterRelaxation limiterRelaxation_;
    mutable SharedGradients gradients_;
    const std::unique_ptr<Buoyancy> buoyancy_;
    Turbulence turbulence_;

    //- Both lists are empty where the plan leaves their files unread. A shared_ptr deletes the type
    //  that it was made with, although MRFZoneList has no virtual destructor.
    const std::shared_ptr<MRFZoneList> rotatingZones_;
    const std::unique_ptr<fv::optionList> noOptions_;
    fv::optionList* const options_;

    std::vector<std::unique_ptr<porosityModel>> porousZones_;
};

} // namespace collocated
} // namespace Foam
