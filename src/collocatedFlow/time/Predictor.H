// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FlowEquations.H"
#include "RestartValues.H"
#include "Scalars.H"
#include "StepEstimate.H"
#include "extrapolation.H"

namespace Foam
{
namespace collocated
{

//- Extrapolates the fields to the new time. The distance of a step's result from that prediction
//  gives its error (Gresho and Sani 2000, Incompressible Flow and the Finite Element Method, 3.16).
class Predictor
{
public:
    //- `equations` is nullptr if the flow is frozen
    Predictor(Flow& flow, FlowEquations* equations, Scalars& scalars);

    //- Call at the new time, before any field has changed
    void beginStep();

    //- For U and each scalar that marches in time. Call it after every iteration. Collective.
    std::vector<StepEstimate> estimate();

    //- The relative change of U in that iteration, if the flow is steady and is solved for; and
    //  otherwise zero. Collective.
    scalar steadyFlowUpdate();

    //- `smooth` is false if the fields have jumped, so that the old levels say nothing of the next
    void acceptStep(bool smooth);

    bool hasHistory() const { return nSmoothLevels_ > 0; }

    void save(RestartValues& values) const;
    void load(const RestartValues& values);

private:
    struct Tracked
    {
        word name;

        //- Whether it is a scalar, and so is measured by its Variation from `datum`: its mean when
        //  the case was first started
        bool byVariation;
        scalar datum;
        label schemeOrder;

        //- The components of the cells' values, so many steps ago
        std::function<SubList<scalar>(label)> level;

        //- Sets the field to its extrapolation of that order
        std::function<void(label)> extrapolate;

        //- The order of the next extrapolation, and the one that would have suited this step best
        label order;
        label bestOrder;

        scalar norm;
        scalar largestNorm;

        scalarField lastIterate;
    };

    //- Makes the field keep the old levels that an extrapolation of this order needs
    template<class GeoField>
    void keepOldLevels(const GeoField& field, label order);

    template<class VolField>
    void track(const VolField& field, const TimeScheme& scheme,
               std::function<void(label)> extrapolate);

    ByLevel ages() const;
    label highestOrder(const Tracked& field) const;
    bool pressureIsSmooth() const;
    void extrapolateFlow(label order);
    void guessPressureCorrection() const;
    //- The least norm that the errors of U are relative to
    scalar normAtRest(scalar scaleOfT) const;
    StepEstimate estimate(Tracked& field, scalar scaleOfT) const;

    Flow& flow_;

    //- Null unless the flow marches in time
    FlowEquations* const equations_;

    //- The last iterate of a steady flow; empty for any other
    std::unique_ptr<vectorField> steadyVelocity_;

    //- U first, then the scalars that march in time
    std::vector<Tracked> tracked_;

    //- The place of the temperature in tracked_, if it drives a U that marches in time too; or -1
    label temperatureIndex_ = -1;

    //- Whether every old level that an extrapolation needs was read at the start
    bool hasOldLevels_ = true;

    //- The old time levels that may be extrapolated from. The initial fields do not count,
    //  as they need not satisfy continuity or the boundary
    label nSmoothLevels_ = 0;

    //- The step before OpenFOAM's deltaT0
    scalar olderStep_ = 0;
};

} // namespace collocated
} // namespace Foam
