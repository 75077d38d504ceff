// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CorrectionSystem.H"
#include "PressureLag.H"

namespace Foam
{
namespace collocated
{

//- The equation for p' whose flux  -d_f |S| snGrad p'  removes the mass imbalance
class PressureCorrection
{
public:
    PressureCorrection(const FaceMesh& faces, const Regions& regions, const FlowBoundary& boundary)
        : faces_(faces), regions_(regions), boundary_(boundary)
    {
    }

    //- Sets the matrix. p, in cells and ghosts, only serves to normalise the residual.
    void assemble(const scalarField& rAUf, const scalarField& p);

    //- Raises the coefficients of strongly non-orthogonal faces, so that p' does not overshoot
    void stiffen();

    //- Adds the flux that the boundary values of p' drive
    void addFluxOf(const PressureLag& lag, scalarField& flux) const;

    //- Makes the imbalance of the flux the residual
    void setSource(const scalarField& flux);

    //- Gives the ghosts of p' the homogeneous form of p's boundary conditions
    void fillGhosts(scalarField& correction) const;

    //- Adds the flux of p' along the lines between the centres
    void correctFlux(const scalarField& correction, scalarField& flux) const;

    //- Adds the rest of that flux, from the cell gradient of p'
    void correctNonOrthogonalFlux(const scalarField& correction, const vectorField& gradient,
                                  scalarField& flux) const;

    //- d_f |S| deltaCoeff
    scalar coefficient(const label face) const
    {
        return face < faces_.nTwoSided ? system_.neighbourCoeffs[2 * face]
                                       : onBoundary_[face - faces_.nTwoSided];
    }

    const CorrectionSystem<scalar>& system() const { return system_; }

    //- The rough shape of the next p', which only shortens one linear solve; or nullptr
    std::unique_ptr<scalarField> guess;

    //- Frees storage that the next assembly will fill anew
    void releaseSystem() { system_.release(); }

private:
    void anchorSealedRegions();

    const FaceMesh& faces_;
    const Regions& regions_;
    const FlowBoundary& boundary_;
    CorrectionSystem<scalar> system_;
    scalarField onBoundary_;

    //- A cell of each region; negative on the ranks that do not hold it
    labelList anchors_;

    //- The factors that stiffen() has been given
    scalarField stiffening_;
};

} // namespace collocated
} // namespace Foam
