// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FieldSnapshot.H"
#include "volFields.H"

#include <map>

namespace Foam
{
namespace collocated
{

//- Notices a run that blows up, says where it began, and keeps the last sound state
class DivergenceGuard
{
public:
    explicit DivergenceGuard(const volVectorField& U);

    //- The run has gone back to its start
    void restart();

    //- False once U is beyond recovery
    bool velocityHolds();

    //- As velocityHolds(), for the other fields
    bool othersHold();

    //- Now and then, keeps the present state if it is sound
    void endStep();

    //- Puts the fields and the time back. False if that is where the run started.
    bool restoreSoundState(Time& time) const;

    //- The field, the iteration and the place
    const std::string& report() const { return report_; }

private:
    struct Peak
    {
        scalar value;
        label cell;
    };

    //- The largest magnitude of a field, from iteration to iteration
    struct Trend
    {
        scalar startingSize = 0;
        scalar last = 0;
        scalar bandStart = 0;
        label steadyFor = 0;
        scalar trusted = 0;

        void note(scalar size);

        //- Whether the last size is one that was expected, or that the field has been seen to hold
        bool isSound(scalar expected);
    };

    //- The largest magnitude on any rank, with its cell on the first rank that has it
    template<class Type>
    static Peak peakOf(const UList<Type>& values);

    void describe(const word& field, const Peak& peak);

    const volVectorField& U_;
    const fvMesh& mesh_;
    FieldSnapshot sound_;
    scalar soundTime_;
    label soundIndex_;

    Trend speed_;
    std::map<word, Trend> scalars_;

    const scalar startingSpeed_;
    scalar prescribedSpeed_ = 0;
    label iterations_ = 0;

    //- The highest speed that the case is known to hold
    scalar plausibleSpeed_ = 0;
    bool suspect_ = false;
    label calmFor_ = 0;
    label wreckedFor_ = 0;
    std::string report_;
};

} // namespace collocated
} // namespace Foam
