// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Transport.H"

namespace Foam
{
namespace collocated
{

//- The regions of the mesh in which nothing sets the level of a steady scalar, such as a closed
//  room with insulated walls. If as much enters as leaves, any level solves the equation, and the
//  right one keeps the content of the start. Otherwise there is no steady state. All is collective.
class InsulatedRegions
{
public:
    //- `equation` is that of a scalar, which is `steady` or else needs none of this
    InsulatedRegions(const Flow& flow, const Transport<scalar>& equation, const bool steady)
        : flow_(flow), equation_(equation), mayBeAny_(steady)
    {
    }

    //- Call after each assembly of convection and diffusion. The terms follow in addSources().
    void update();
    void addSources(const Sources<scalar>& sources);

    //- Call when the constraints have been imposed too
    void complete();

    bool keepsContent(const label region) const { return mayBeAny_ && keepsContent_[region]; }

    //- Takes out of a correction what would change those contents
    void keepContents(scalarField& correction) const;

    //- What enters a region for good, with no way out, in the field's unit times m3/s; or zero
    scalar surplus() const { return surplus_; }

private:
    const Flow& flow_;
    const Transport<scalar>& equation_;

    //- False once every region has been seen to be tied to a level by its boundary
    bool mayBeAny_;

    //- For each region: its ties to a level, the net input, and the sum of the inputs' sizes
    vectorField balances_;
    scalarField lastNetInputs_;
    boolList keepsContent_;
    scalar surplus_ = 0;
};

} // namespace collocated
} // namespace Foam
