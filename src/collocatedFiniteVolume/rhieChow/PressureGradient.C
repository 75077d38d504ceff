// SPDX-License-Identifier: GPL-3.0-or-later

#include "PressureGradient.H"

#include "faceBalance.H"
#include "gaussGradient.H"
#include "gradScheme.H"
#include "schemeEntries.H"

namespace Foam
{
namespace collocated
{

bool PressureGradient::isByGauss(const volScalarField& p) const
{
    if (correctsSkew(faces_, p.name()))
    {
        return true;
    }
    const ITstream& entry = p.mesh().gradScheme(termName("grad", p.name()));
    return entry.size() == 2 && isGauss(entry[0]) && entry[1] == word("linear");
}

void PressureGradient::update(const volVectorField& U, volScalarField& p, const bool lagged)
{
    lag_.clear();
    if (lagged)
    {
        lag_.remember(p);
        findDeparture(p);
        boundary_.update(U, p, force_);
        lag_.measure(p, boundary_);
    }
    else
    {
        boundary_.update(U, p, force_);
        findDeparture(p);
    }
    findGradients(p);
}

// It is found without the force, and added last
void PressureGradient::findDeparture(volScalarField& p)
{
    byScheme_.clear();

    // No other formula would balance such a force
    if (!force_.hasFaceForce() && !isByGauss(p))
    {
        const fvMesh& mesh = faces_.mesh;
        const word name = termName("grad", p.name());
        const GaugePressure::InPlace shifted(gauge_, p);
        faces_.gather(p, values_);
        gaussGradient(faces_, faces_.weight, values_, gauss_);
        faces_.gather(fv::gradScheme<scalar>::New(mesh, mesh.gradScheme(name))().grad(p, name)(),
                      byScheme_);
        byScheme_ -= gauss_;
    }
}

// The forces of a least-squares gradient do not cancel between neighbours. On tetrahedra their sum
// is an error that refinement does not remove, so the corrected face values act in its place.
// Only the slope that the force does not balance is taken, so that a fluid at rest stays so.
void PressureGradient::correctSkew(const volScalarField& p)
{
    vectorField slope(gauss_);
    if (force_.active())
    {
        slope -= force_.inCells();
    }
    skew_.makeExact(p, slope);
    const scalarField correction(skew_.atFaces(p, slope));
    byScheme_.resize(faces_.nSlots, Zero);
    addAllFaceFluxes(faces_, byScheme_,
                     [&](const label face)
                     { return -skewShares_.onFace(face) * correction[face] * faces_.area[face]; });
    const scalarField& V = faces_.mesh.V();
    forAll(V, cell)
    {
        byScheme_[cell] = gauss_[cell] + byScheme_[cell] / V[cell];
    }

    // As in findUnbalanced(), between the gradient with the correction and that without it
    unbalanced_ = force_.active() ? vectorField(byScheme_ - force_.inCells()) : byScheme_;
    forAll(V, cell)
    {
        unbalanced_[cell] += (1 - skewShares_.inCell(cell)) * (slope[cell] - unbalanced_[cell]);
    }
    faces_.halo.exchange(unbalanced_);
}

void PressureGradient::findGradients(volScalarField& p)
{
    const GaugePressure::InPlace shifted(gauge_, p);
    faces_.gather(p, values_);
    for (label face = faces_.nTwoSided; face < faces_.nFaces; ++face)
    {
        const scalar fixed = boundary_[face].pressureFixed;
        values_[faces_.ghostOf(face)] = (1 - fixed) * values_[faces_.owner[face]]
                                        + (boundary_[face].pressureOffset - fixed * gauge_.datum());
    }
    lag_.addTo(values_, -1);
    for (label face = faces_.nTwoSided; force_.active() && face < faces_.nFaces; ++face)
    {
        values_[faces_.ghostOf(face)] +=
            boundary_[face].followsForce ? force_.facePressureShift()[face] : 0;
    }
    forAll(acceleration_, i)
    {
        const label face = faces_.nTwoSided + i;
        if (boundary_[face].followsForce && !boundary_[face].free)
        {
            values_[faces_.ghostOf(face)] -=
                acceleration_[i] / (faces_.areaByDistance[face] + VSMALL);
        }
    }
    gaussGradient(faces_, force_.pressureWeight(), values_, gauss_);
    if (force_.hasCellForce())
    {
        addForceShift();
    }
    if (correctsSkew(faces_, p.name()))
    {
        correctSkew(p);
        return;
    }
    if (!byScheme_.empty())
    {
        // A scheme that knows nothing of a kink would take it for an extremum, and limit it
        UIndirectList<vector>(byScheme_, force_.kinked()) = Zero;
        byScheme_ += gauss_;
    }

    findUnbalanced(p);
}

// The flux filters the very gradient that momentum has. With any other, a limited scheme gives the
// equations several solutions.
void PressureGradient::findUnbalanced(const volScalarField& p)
{
    const tensorField& correctionTensor = skew_.gradientCorrection(p);
    const bool correctsGradient = !correctionTensor.empty() && byScheme_.empty();
    const vectorField& gradient = inMomentum();
    unbalanced_.resize(force_.active() || correctsGradient || !byScheme_.empty() ? faces_.nSlots
                                                                                 : 0);
    for (label cell = 0; !unbalanced_.empty() && cell < faces_.nCells; ++cell)
    {
        const vector net =
            force_.active() ? gradient[cell] - force_.inCells()[cell] : gradient[cell];
        unbalanced_[cell] = correctsGradient ? correctionTensor[cell] & net : net;
    }
    faces_.halo.exchange(unbalanced_.empty() ? gauss_ : unbalanced_);
}

void PressureGradient::addForceShift()
{
    const scalarField& V = faces_.mesh.V();
    for (label face = 0; face < faces_.nTwoSided; ++face)
    {
        const vector push = force_.facePressureShift()[face] * faces_.area[face];
        gauss_[faces_.owner[face]] += push / V[faces_.owner[face]];
        if (face < faces_.nInternal)
        {
            gauss_[faces_.neighbour[face]] -= push / V[faces_.neighbour[face]];
        }
    }
}

} // namespace collocated
} // namespace Foam
