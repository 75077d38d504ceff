// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FieldSnapshot.H"
#include "volFields.H"

namespace Foam
{
namespace collocated
{

//- Notices a run that blows up, says where it began, and keeps the last sound state
class DivergenceGuard
{
public:
    explicit DivergenceGuard(const volVectorField& U);

    //- False once U is beyond recovery
    bool velocityHolds();

    //- As velocityHolds(), for the other fields
    bool othersHold();

    //- Keeps the present state if it is sound
    void endStep();

    //- Puts the fields and the time back. False if that is where the run started.
    bool restoreSoundState(Time& time) const;

    //- The field, the iteration, the place and what to try
    const std::string& report() const { return report_; }

private:
    struct Peak
    {
        scalar value;
        label cell;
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
    wordList scalarNames_;

    //- The highest speed that the case is known to hold
    scalar plausibleSpeed_ = 0;
    bool suspect_ = false;
    scalar lastPeak_ = 0;
    label calmFor_ = 0;
    label wreckedFor_ = 0;
    std::string report_;
};

} // namespace collocated
} // namespace Foam
