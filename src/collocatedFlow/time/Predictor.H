// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "RestartValues.H"
#include "Scalars.H"
#include "extrapolation.H"

namespace Foam
{
namespace collocated
{

//- Of one field in a time step. The sizes are L2 norms, relative to the field's.
struct StepEstimate
{
    word field;

    //- The change in the last iteration
    scalar update;

    //- What the step adds to the error. At order 0 it is the whole change in the step.
    scalar timeError;

    //- What the time error of another field adds to this one's through a force
    scalar inducedError;

    //- Of the estimate. It is below the scheme's order until there are enough old levels.
    label order;
    bool hasSchemeOrder;
};

//- Extrapolates the fields to the new time. The distance of a step's result from that prediction
//  gives its error (Gresho and Sani 2000, Incompressible Flow and the Finite Element Method, 3.16).
class Predictor
{
public:
    //- `ofFlow` is nullptr if the flow is steady or frozen
    Predictor(Flow& flow, const TimeScheme* ofFlow, Scalars& scalars);

    //- At the new time, before any field has changed
    void beginStep(bool extrapolate);

    //- The last step's departure of p from its linear extrapolation. Added to p it would be
    //  unstable, but the next p' is much like it. nullptr while there are too few old levels.
    std::unique_ptr<scalarField> guessPressureCorrection() const;

    //- For U and each scalar that marches in time. Collective.
    std::vector<StepEstimate> estimate();

    void acceptStep();

    bool hasHistory() const { return nSmoothLevels_ > 0; }

    //- The fields have jumped, so the old levels say nothing about the next
    void forgetHistory() { nSmoothLevels_ = 0; }

    void save(RestartValues& values) const;
    void load(const RestartValues& values);

private:
    struct Tracked
    {
        word name;
        scalar datum;
        label schemeOrder;

        //- The components of the cells' values, so many steps ago
        std::function<SubList<scalar>(label)> level;

        //- Sets the field to its extrapolation of that order
        std::function<void(label)> extrapolate;

        //- Of the next extrapolation, and of the one that would have suited the present step best
        label order;
        label bestOrder;

        scalar norm;
        scalar largestNorm;

        //- What the last estimate was relative to
        scalar scale;

        scalarField lastIterate;
    };

    //- For an extrapolation of this order
    template<class GeoField>
    void keepOldLevels(const GeoField& field, label order);

    template<class VolField>
    void track(const VolField& field, scalar datum, const TimeScheme& scheme,
               std::function<void(label)> extrapolate);

    ByLevel ages() const;
    label highestOrder(const Tracked& field) const;
    bool pressureIsSmooth() const;
    void extrapolateFlow(label order);
    scalar normAtRest() const;
    StepEstimate estimate(Tracked& field) const;

    Flow& flow_;

    //- U first, then the scalars that march in time
    std::vector<Tracked> tracked_;

    //- Of the temperature in tracked_, if it drives a U that marches in time too; or -1
    label temperatureIndex_ = -1;

    //- Whether every old level that an extrapolation needs was read at the start
    bool hasOldLevels_ = true;

    //- The initial fields do not count, as they need not satisfy continuity or the boundary
    label nSmoothLevels_ = 0;

    //- The step before OpenFOAM's deltaT0
    scalar olderStep_ = 0;
};

} // namespace collocated
} // namespace Foam
