// SPDX-License-Identifier: GPL-3.0-or-later

#include "FaceFlux.H"

#include "FlowFields.H"
#include "linear.H"

namespace Foam
{
namespace collocated
{

FaceFlux::FaceFlux(const FaceMesh& faces, const volVectorField& U)
    : faces_(faces), phi_(runField(faces.mesh, "phi", IOobject::READ_IF_PRESENT),
                          linearInterpolate(U) & faces.mesh.Sf()),
      guess_(
          !runField(faces.mesh, "phi", IOobject::MUST_READ).typeHeaderOk<surfaceScalarField>(true))
{
}

const scalarField& FaceFlux::values() const
{
    if (viewedEvent_ != phi_.eventNo())
    {
        faces_.gather(phi_, view_);
        viewedEvent_ = phi_.eventNo();
    }
    return view_;
}

const scalarField& FaceFlux::netInflow() const
{
    if (netInflowEvent_ != phi_.eventNo())
    {
        faces_.netInflow(values(), netInflow_);
        netInflowEvent_ = phi_.eventNo();
    }
    return netInflow_;
}

void FaceFlux::set(scalarField&& values, const bool guess)
{
    view_.transfer(values);
    faces_.scatter(view_, phi_);
    viewedEvent_ = phi_.eventNo();
    guess_ = guess;
}

} // namespace collocated
} // namespace Foam
