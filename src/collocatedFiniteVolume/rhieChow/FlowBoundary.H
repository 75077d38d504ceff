// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "BodyForce.H"
#include "Regions.H"

namespace Foam
{
namespace collocated
{

//- What the boundary conditions of U and p mean for the flux through each physical face.
//  It is found from their coefficients and by probing, so that it holds for any type of them.
class FlowBoundary
{
public:
    struct Face
    {
        //- On the face, p = (1 - pressureFixed) p_P + pressureOffset
        scalar pressureFixed;
        scalar pressureOffset;
        //- As pressureFixed, but zero where U prescribes the flux
        scalar open;
        //- Whether the flux can differ from what the boundary condition of U prescribes
        bool free;
        //- Whether the flux follows the cell's velocity rather than the face's
        bool extrapolated;
        //- Whether the pressure has no slope of its own, and takes the body force's
        bool followsForce;
    };

    FlowBoundary(const FaceMesh& faces, const Regions& regions, const surfaceScalarField& phi);

    //- Updates the coefficients of p, and reads them
    void update(const volVectorField& U, volScalarField& p, const BodyForce& force);

    //- From now on fluid enters at the velocity that the patch has, wherever p leaves the flux
    //  to U. Otherwise it may follow the cell's, as at `freestream`. That will do for a steady
    //  state, but in time nothing would hold the inflow: it would not start from rest, or
    //  would overshoot.
    void imposeInflow() { imposesInflow_ = true; }

    const Face& operator[](const label face) const { return physical_[face - faces_.nTwoSided]; }

    //- Whether the last update changed a wholly fixed pressure on this rank
    bool fixedPressureHasMoved() const { return fixedPressureHasMoved_; }

    //- No face of the region lets the pressure drive a flux, so p' floats in it
    bool sealed(const label region) const { return sealed_[region]; }

    bool sealedAt(const label cell) const { return sealed_[regions_.of(cell)]; }
    bool anySealed() const { return sealed_.found(true); }

    //- Whether the mesh is one sealed region, so that the equation of p' is singular and its linear
    //  solver may leave the level free. An AMI rules that out: its two sides need not pass the same
    //  flux, so no source is known to be compatible.
    bool closed() const { return regions_.size() == 1 && sealed_[0] && !faces_.halo.hasAmi(); }

    //- In each sealed region, scales the adjustable outflow to match the inflow.
    //  Stops with an error if they differ and nothing can be adjusted.
    void balanceOutflow(const volVectorField& U, scalarField& flux) const;

private:
    void setGradients(volScalarField& p, const BodyForce& force) const;
    void probeBoundary(const volVectorField& U, const volScalarField& p);
    void readPatch(const fvPatchVectorField& U, const fvPatchScalarField& p);
    void findSealedRegions();

    const FaceMesh& faces_;
    const Regions& regions_;
    const surfaceScalarField& phi_;
    List<Face> physical_;
    boolList sealed_;
    label updates_ = 0;
    bool imposesInflow_ = false;
    bool fixedPressureHasMoved_ = false;
};

} // namespace collocated
} // namespace Foam
