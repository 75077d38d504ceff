// SPDX-License-Identifier: GPL-3.0-or-later

#include "Predictor.H"

#include "HeatModule.H"
#include "coupledPatches.H"
#include "sumOverRanks.H"
#include "variation.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- A field that passes through zero is measured against this fraction of its largest norm
const scalar leastFractionOfPeak = 0.1;

//- A speed that crosses less than this fraction of the domain in a step is that of a fluid at rest
const scalar negligibleTravel = 1e-9;

//- After an impulsive start the pressure of the first two steps holds the impulse
const label impulsiveLevels = 2;

//- sum weight level, where `part` picks the same values out of each old level of the field
template<class GeoField, class Type, class Part>
void extrapolatePart(const GeoField& field, const ByLevel& weights, UList<Type>& result, Part part)
{
    const UList<Type>& old = part(stepsAgo(field, 1));
    const UList<Type>& older = part(stepsAgo(field, 2));
    const UList<Type>& oldest = part(stepsAgo(field, weights[2] == 0 ? 2 : 3));
    forAll(result, i)
    {
        result[i] = old[i] + weights[1] * (older[i] - old[i]) + weights[2] * (oldest[i] - old[i]);
    }
}

template<class GeoField>
void extrapolateInside(const GeoField& field, const ByLevel& weights,
                       UList<typename GeoField::value_type>& result)
{
    using Values = UList<typename GeoField::value_type>;
    extrapolatePart(field, weights, result,
                    [](const GeoField& level) -> const Values& { return level.primitiveField(); });
}

template<class GeoField>
void extrapolatePatch(const GeoField& field, const label patchi, const ByLevel& weights,
                      UList<scalar>& result)
{
    extrapolatePart(field, weights, result,
                    [=](const GeoField& level) -> const UList<scalar>&
                    { return level.boundaryField()[patchi]; });
}

// A diffusivity or a source may be undefined beyond the values that the scalar has had
void extrapolateWithinRange(volScalarField& field, const ByLevel& weights)
{
    const scalar lowest = min(field).value();
    const scalar highest = max(field).value();
    scalarField& values = field.primitiveFieldRef();
    extrapolateInside(field, weights, values);
    for (scalar& value : values)
    {
        value = min(max(value, lowest), highest);
    }
    field.correctBoundaryConditions();
}

//- v1912 reads the second old level twice, and keeps the copy that it never updates as the one to
//  write
void registerInPlaceOfStaleCopy(const regIOobject& level)
{
    auto* registered = level.db().getObjectPtr<regIOobject>(level.name());
    if (registered && registered != &level)
    {
        registered->checkOut();
        const_cast<regIOobject&>(level).checkIn();
    }
}

} // namespace

Predictor::Predictor(Flow& flow, FlowEquations* const equations, Scalars& scalars)
    : flow_(flow), equations_(flow.plan.flowMarches() ? equations : nullptr)
{
    if (equations_)
    {
        const TimeScheme& scheme = equations_->momentum().timeScheme();
        track(flow.U, scheme, [this](const label order) { extrapolateFlow(order); });
        keepOldLevels(flow.phi(), scheme.order());
        keepOldLevels(flow.p, 2);
    }
    else if (equations)
    {
        steadyVelocity_.reset(new vectorField(flow.U.primitiveField()));
    }
    for (Scalar& transported : scalars.declared())
    {
        if (flow.plan.marches(transported.field().name()))
        {
            if (equations_ && &transported == scalars.temperature())
            {
                temperatureIndex_ = label(tracked_.size());
            }
            volScalarField& field = transported.field();
            track(field, transported.timeScheme(),
                  [this, &field](const label order)
                  { extrapolateWithinRange(field, extrapolationWeights(order, ages())); });
        }
    }
}

// OpenFOAM keeps as many old levels as have been asked for, and writes all but the oldest
template<class GeoField>
void Predictor::keepOldLevels(const GeoField& field, const label order)
{
    if (order > 0)
    {
        hasOldLevels_ = hasOldLevels_ && field.nOldTimes() > order;
        for (label steps = 1; steps <= order + 1; ++steps)
        {
            registerInPlaceOfStaleCopy(stepsAgo(field, steps));
        }
    }
}

template<class VolField>
void Predictor::track(const VolField& field, const TimeScheme& scheme,
                      std::function<void(label)> extrapolate)
{
    keepOldLevels(field, scheme.order());
    const auto level = [&field](const label steps)
    {
        const auto& values = stepsAgo(field, steps).primitiveField();
        const label size = values.size() * pTraits<typename VolField::value_type>::nComponents;
        auto* first = const_cast<scalar*>(reinterpret_cast<const scalar*>(values.cdata()));
        return SubList<scalar>(UList<scalar>(first, size), size);
    };
    const bool isScalar = pTraits<typename VolField::value_type>::rank == 0;
    tracked_.push_back({field.name(),
                        isScalar,
                        isScalar ? gAverage(level(0)) : 0,
                        scheme.order(),
                        level,
                        std::move(extrapolate),
                        scheme.order(),
                        0,
                        0,
                        0,
                        {}});
}

ByLevel Predictor::ages() const
{
    const Time& time = flow_.mesh.time();
    const scalar second = time.deltaTValue() + time.deltaT0Value();
    return {{time.deltaTValue(), second, second + olderStep_}};
}

label Predictor::highestOrder(const Tracked& field) const
{
    return max(min(field.schemeOrder, nSmoothLevels_ - 1), label(0));
}

bool Predictor::pressureIsSmooth() const
{
    return nSmoothLevels_ >= impulsiveLevels + 2;
}

void Predictor::beginStep()
{
    for (Tracked& field : tracked_)
    {
        const label order = min(field.order, highestOrder(field));
        if (order > 0)
        {
            field.extrapolate(order);
        }
        field.lastIterate = field.level(0);
    }

    // It is p that is to follow the extrapolation, and not p_rgh
    if (temperatureIndex_ >= 0)
    {
        const volScalarField& T = flow_.buoyancy()->T;
        const bool linear = tracked_[0].order > 0 && pressureIsSmooth();
        scalarField asPressure(T.size());
        extrapolateInside(T, extrapolationWeights(label(linear), ages()), asPressure);
        holdStaticPressure(flow_, scalarField(T.primitiveField() - asPressure));
    }
    if (equations_)
    {
        guessPressureCorrection();
    }
}

void Predictor::extrapolateFlow(const label order)
{
    const FaceMesh& faces = flow_.faces;
    const ByLevel weights = extrapolationWeights(order, ages());
    scalarField flux(faces.nFaces);
    SubList<scalar> inside(flux, faces.nInternal);
    extrapolateInside(flow_.phi(), weights, inside);
    forAll(faces.patchStart, patchi)
    {
        SubList<scalar> onPatch(flux, flow_.phi().boundaryField()[patchi].size(),
                                faces.patchStart[patchi]);
        extrapolatePatch(flow_.phi(), patchi, weights, onPatch);
    }
    flow_.setFlux(std::move(flux));

    extrapolateInside(flow_.U, weights, flow_.U.primitiveFieldRef());
    flow_.U.correctBoundaryConditions();

    if (!pressureIsSmooth())
    {
        return;
    }
    // Its boundary conditions may be evaluated only once the solver has given them their gradient
    const ByLevel linear = extrapolationWeights(1, ages());
    extrapolateInside(flow_.p, linear, flow_.p.primitiveFieldRef());
    for (const label patchi : faces.physicalPatches)
    {
        fvPatchScalarField& patchField = flow_.p.boundaryFieldRef()[patchi];
        if (!patchField.fixesValue())
        {
            extrapolatePatch(flow_.p, patchi, linear, patchField);
        }
    }
    updateCoupledPatches(flow_.p);
}

// The guess is the last step's departure of p from its linear extrapolation. Added to p it would be
// unstable, but the next p' is much like it.
void Predictor::guessPressureCorrection() const
{
    std::unique_ptr<scalarField>& guess = equations_->pressureCorrection().guess;
    guess.reset();
    if (!pressureIsSmooth())
    {
        return;
    }
    const scalarField& old = stepsAgo(flow_.p, 1);
    const scalarField& older = stepsAgo(flow_.p, 2);
    const scalarField& oldest = stepsAgo(flow_.p, 3);
    const scalar stepRatio = flow_.mesh.time().deltaT0Value() / olderStep_;
    guess.reset(new scalarField(old - older - stepRatio * (older - oldest)));
}

std::vector<StepEstimate> Predictor::estimate()
{
    // U comes last, since the scale of the temperature bounds its own
    std::vector<StepEstimate> estimates(tracked_.size());
    for (std::size_t i = tracked_.size(); i-- > 0;)
    {
        const bool hasHeat = i == 0 && temperatureIndex_ >= 0;
        estimates[i] = estimate(tracked_[i], hasHeat ? estimates[temperatureIndex_].scale : 0);
    }

    if (temperatureIndex_ >= 0)
    {
        const Buoyancy* buoyancy = flow_.buoyancy();
        const StepEstimate& heat = estimates[temperatureIndex_];
        const scalar ofT = heat.order > 0 ? heat.timeError * heat.scale : 0;
        estimates[0].inducedError =
            mag(buoyancy->properties.beta * buoyancy->g) * ages()[0] * ofT / estimates[0].scale;
    }
    return estimates;
}

scalar Predictor::steadyFlowUpdate()
{
    if (!steadyVelocity_)
    {
        return 0;
    }
    const vectorField& U = flow_.U.primitiveField();
    const scalar changeSqr = gSum(magSqr(U - *steadyVelocity_));
    *steadyVelocity_ = U;
    return std::sqrt(changeSqr / (gSum(magSqr(U)) + ROOTVSMALL));
}

scalar Predictor::normAtRest(const scalar scaleOfT) const
{
    const scalar speed = negligibleTravel * flow_.mesh.bounds().mag() / ages()[0];
    return max(flow_.faces.uniformNorm(std::sqrt(3.0) * speed), leastVelocityNorm(flow_, scaleOfT));
}

StepEstimate Predictor::estimate(Tracked& field, const scalar scaleOfT) const
{
    const label order = highestOrder(field);
    const ByLevel linear = extrapolationWeights(min(order, label(1)), ages());
    const ByLevel highest = extrapolationWeights(order, ages());
    const SubList<scalar> now = field.level(0);
    const SubList<scalar> old = field.level(1);
    const SubList<scalar> older = field.level(min(order + 1, label(2)));
    const SubList<scalar> oldest = field.level(order + 1);

    // The squared distances from the extrapolations of orders 0, 1 and 2, from the last iterate
    // and from the datum; and the sum of the last
    std::array<scalar, 6> local{};
    forAll(now, i)
    {
        const scalar change = now[i] - old[i];
        const scalar back = older[i] - old[i];
        local[0] += sqr(change);
        local[1] += sqr(change - linear[1] * back);
        local[2] += sqr(change - highest[1] * back - highest[2] * (oldest[i] - old[i]));
        local[3] += sqr(now[i] - field.lastIterate[i]);
        local[4] += sqr(now[i] - field.datum);
        local[5] += now[i] - field.datum;
        field.lastIterate[i] = now[i];
    }
    scalarField sums(UList<scalar>(local.data(), label(local.size())));
    sums.append(now.size());
    sumOverRanks(sums);
    const Variation variation(field.datum, sums[5], sums[4], sums[6]);
    const scalarField distances(max(
        sqrt(SubField<scalar>(sums, 4)) - (field.byVariation ? variation.noise() : 0), scalar(0)));

    const label best =
        label(std::min_element(sums.cdata(), sums.cdata() + order + 1) - sums.cdata());
    field.bestOrder = best == order ? field.schemeOrder : best;
    field.norm = variation.fromDatum;
    const scalar size =
        field.byVariation ? variation.scale() : max(field.norm, normAtRest(scaleOfT));
    const scalar scale =
        max(size, leastFractionOfPeak * max(field.largestNorm, field.norm)) + ROOTVSMALL;
    return {field.name,
            distances[3] / scale,
            errorOverDistance(order, ages()) * distances[order] / scale,
            0,
            order,
            order == field.schemeOrder,
            scale};
}

void Predictor::acceptStep(const bool smooth)
{
    for (Tracked& field : tracked_)
    {
        field.order = field.bestOrder;
        field.largestNorm = max(field.largestNorm, field.norm);
    }
    nSmoothLevels_ = smooth ? min(nSmoothLevels_ + 1, impulsiveLevels + 2) : 1;
    olderStep_ = flow_.mesh.time().deltaT0Value();
}

void Predictor::save(RestartValues& values) const
{
    values.set("nSmoothLevels", nSmoothLevels_);
    values.set("deltaT0", olderStep_);
    for (const Tracked& field : tracked_)
    {
        values.set("order." + field.name, field.order);
        values.set("largestNorm." + field.name, field.largestNorm);
        values.set("datum." + field.name, field.datum);
    }
}

void Predictor::load(const RestartValues& values)
{
    olderStep_ = values.lookup("deltaT0", 0);
    const bool usable = returnReduce(hasOldLevels_, andOp<bool>()) && olderStep_ > 0;
    nSmoothLevels_ = usable ? label(values.lookup("nSmoothLevels", 0)) : 0;
    for (Tracked& field : tracked_)
    {
        field.order = label(values.lookup("order." + field.name, field.order));

        // The norm of a scalar means nothing without the datum that it was taken from
        if (!field.byVariation || values.found("datum." + field.name))
        {
            field.datum = values.lookup("datum." + field.name, 0);
            field.largestNorm = values.lookup("largestNorm." + field.name, 0);
        }
    }
}

} // namespace collocated
} // namespace Foam
