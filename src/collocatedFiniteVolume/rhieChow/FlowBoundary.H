// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "BodyForce.H"

namespace Foam
{
namespace collocated
{

//- What the conditions on U and p mean for the flux through each physical face.
//  It is read from their coefficients, so that it holds for any type of condition.
class FlowBoundary
{
public:
    struct Face
    {
        //- How far p is fixed: p' on the face is (1 - pressureFixed) times the cell's
        scalar pressureFixed;
        //- As pressureFixed, but zero where U prescribes the flux
        scalar open;
        //- The pressure on the face
        scalar pressure;
        //- Whether the flux follows the cell's velocity rather than the face's
        bool extrapolated;
        //- Whether the pressure has no slope of its own, and takes the body force's
        bool followsForce;
    };

    explicit FlowBoundary(const FaceMesh& faces)
        : faces_(faces), physical_(faces.nFaces - faces.nLinked)
    {
    }

    //- Updates the coefficients of p, and reads them
    void update(const volVectorField& U, volScalarField& p, const BodyForce& force);

    const Face& operator[](const label face) const { return physical_[face - faces_.nLinked]; }

    //- No face of any rank lets the pressure drive a flux, so p' floats
    bool closed() const { return closed_; }

    //- In a closed domain, scales the adjustable outflow to match the inflow.
    //  Stops with an error if they differ and nothing can be adjusted.
    void balanceOutflow(const volVectorField& U, scalarField& flux) const;

private:
    void readPatch(const fvPatchVectorField& U, const fvPatchScalarField& p);

    const FaceMesh& faces_;
    List<Face> physical_;
    bool closed_ = true;
};

//- Whether the flux through a patch can differ from what its velocity prescribes
bool fluxIsFree(const fvPatchVectorField& U);

//- If the prescribed fluxes do not add up to zero, says so with the patches and the remedy
std::string describeImbalance(const volVectorField& U);

} // namespace collocated
} // namespace Foam
