// SPDX-License-Identifier: GPL-3.0-or-later

#include "Flow.H"

#include "IOMRFZoneList.H"
#include "TimeScheme.H"
#include "fvOptions.H"
#include "linear.H"
#include "porosityModel.H"
#include "probe.H"
#include "vector2D.H"

namespace Foam
{
namespace collocated
{

namespace
{

volScalarField* zeroInverseStep(const fvMesh& mesh)
{
    if (!usesLocalEuler(mesh))
    {
        return nullptr;
    }
    return new volScalarField(IOobject("rDeltaT", mesh.time().timeName(), mesh), mesh,
                              dimensionedScalar(inv(dimTime), Zero));
}

std::shared_ptr<MRFZoneList> readRotatingZones(const RunPlan& plan, const fvMesh& mesh)
{
    if (plan.readsMrfZones)
    {
        return std::make_shared<IOMRFZoneList>(mesh);
    }
    return std::make_shared<MRFZoneList>(mesh, dictionary::null);
}

} // namespace

Flow::Flow(const RunPlan& plan, const FaceMesh& faces, FlowFields& fields)
    : plan(plan), faces(faces), mesh(faces.mesh), U(fields.U), p(fields.p),
      inverseLocalStep_(zeroInverseStep(mesh)), flux_(faces, U),
      gradients_(faces, limiterRelaxation_),
      buoyancy_(plan.buoyant ? new Buoyancy(faces, p) : nullptr),
      turbulence_(plan.viscosity, U, phi(), limiterRelaxation_),
      rotatingZones_(readRotatingZones(plan, mesh)), noOptions_(new fv::optionList(mesh)),
      options_(plan.readsFvOptions ? &fv::options::New(mesh) : noOptions_.get())
{
    readPorousZones();
    if (fluxIsGuessed())
    {
        // In a frozen flow nothing else will evaluate conditions such as a profile or a flow rate
        guessFlux(plan.frozen);
    }
    else if (!plan.frozen && rotatingZones().size() > 0)
    {
        // A wall that turns with its zone is read as at rest, which would upset the models
        rotatingZones_->correctBoundaryVelocity(U);
        turbulence_.correctViscosity();
    }
}

Flow::~Flow() = default;

void Flow::readPorousZones()
{
    if (!plan.readsPorousZones)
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

void Flow::setAtRest()
{
    U.primitiveFieldRef() = Zero;
    guessFlux(true);
    turbulence_.correctViscosity();
}

void Flow::guessFlux(const bool evaluates)
{
    scalarField guess(flux());
    if (evaluates)
    {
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

const dictionary& Flow::optionEntries() const
{
    return plan.readsFvOptions ? fv::options::New(mesh).IOdictionary::optionalSubDict("options")
                               : dictionary::null;
}

void Flow::resetOptions()
{
    options_->clear();
    options_->reset(optionEntries());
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
    if (!plan.frozen && options_->size() > 0)
    {
        correctedByOptions(U);
    }
}

} // namespace collocated
} // namespace Foam
