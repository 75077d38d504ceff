// SPDX-License-Identifier: GPL-3.0-or-later

#include "Flow.H"

#include "IOMRFZoneList.H"
#include "TimeScheme.H"
#include "fvOptions.H"
#include "linear.H"
#include "porosityModel.H"
#include "probe.H"
#include "settings.H"
#include "vector2D.H"

namespace Foam
{
namespace collocated
{

namespace
{

volScalarField* zeroInverseStep(const fvMesh& mesh)
{
    if (!TimeScheme::anyIsLocalEuler(mesh))
    {
        return nullptr;
    }
    return new volScalarField(IOobject("rDeltaT", mesh.time().timeName(), mesh), mesh,
                              dimensionedScalar(inv(dimTime), Zero));
}

} // namespace

Flow::Flow(const FaceMesh& faces, FlowFields& fields)
    : faces(faces), mesh(faces.mesh), frozen(fields.frozen), U(fields.U), p(fields.p),
      inverseLocalStep_(zeroInverseStep(mesh)), flux_(faces, U),
      gradients_(faces, limiterRelaxation_),
      buoyancy_(isBuoyant(mesh) ? new Buoyancy(faces, p) : nullptr),
      turbulence_(U, phi(), !frozen, limiterRelaxation_), rotatingZones_(new IOMRFZoneList(mesh)),
      options_(&fv::options::New(mesh))
{
    readPorousZones();
    if (fluxIsGuessed())
    {
        guessFlux();
    }
    else if (!frozen && rotatingZones().size() > 0)
    {
        // A wall that turns with its zone is read as at rest, which would upset the models
        rotatingZones_->correctBoundaryVelocity(U);
        turbulence_.correctViscosity();
    }
}

Flow::~Flow() = default;

void Flow::readPorousZones()
{
    if (frozen || !readsPorosityProperties(mesh.time()))
    {
        return;
    }
    const IOdictionary zones(IOobject("porosityProperties", mesh.time().constant(), mesh,
                                      IOobject::READ_IF_PRESENT, IOobject::NO_WRITE, false));
    for (const entry& zone : zones)
    {
        if (zone.isDict())
        {
            // The name must differ from that of any fvOption
            const word name = "porosityProperties:" + zone.keyword();
            porousZones_.emplace_back(porosityModel::New(name, mesh, zone.dict()).ptr());
        }
    }
}

void Flow::guessFlux()
{
    scalarField guess(flux());
    if (frozen)
    {
        // Nothing else will evaluate boundary conditions such as a profile or a flow rate
        U.correctBoundaryConditions();
        faces.gather((linearInterpolate(U) & mesh.Sf())(), guess);
    }
    makeRelative(guess);
    setFlux(std::move(guess), true);
}

Flow::CourantNumbers Flow::courantNumbers() const
{
    const scalarField& values = flux();
    const scalarField& V = mesh.V();
    vector2D sums(Zero);
    scalar largest = 0;
    forAll(V, cell)
    {
        scalar through = 0;
        for (const FaceMesh::Side& side : faces.sidesOf(cell))
        {
            through += mag(values[side.face()]);
        }
        sums += vector2D(through, V[cell]);
        largest = max(largest, through / V[cell]);
    }
    reduce(sums, sumOp<vector2D>());
    const scalar halfStep = 0.5 * mesh.time().deltaTValue();
    return {halfStep * sums.x() / sums.y(), halfStep * returnReduce(largest, maxOp<scalar>())};
}

const MRFZoneList& Flow::rotatingZones() const
{
    return *rotatingZones_;
}

void Flow::makeRelative(scalarField& absolute) const
{
    if (rotatingZones().size())
    {
        tmp<surfaceScalarField> relative =
            surfaceScalarField::New("relative", mesh, dimensionedScalar(dimless, Zero));
        faces.scatter(absolute, relative.ref());
        rotatingZones_->makeRelative(relative.ref());
        faces.gather(relative(), absolute);
    }
}

void Flow::resetOptions()
{
    const fv::options& options = fv::options::New(mesh);
    options_->clear();
    options_->reset(options.IOdictionary::optionalSubDict("options"));
}

vectorField Flow::correctedByOptions(const vectorField& velocity) const
{
    volVectorField copy(trialName(U), U, calculatedFvPatchVectorField::typeName);
    copy.primitiveFieldRef() = velocity;
    copy.correctBoundaryConditions();
    options_->correct(copy);
    return copy.primitiveField();
}

void Flow::writeOptions() const
{
    if (!frozen && options_->size() > 0)
    {
        correctedByOptions(U);
    }
}

} // namespace collocated
} // namespace Foam
