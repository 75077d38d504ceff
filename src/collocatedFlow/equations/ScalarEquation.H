// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CorrectionSystem.H"

namespace Foam
{
namespace collocated
{

//- The equation of a transported scalar, as defect correction sees it
class ScalarEquation
{
public:
    virtual ~ScalarEquation() = default;

    virtual const volScalarField& field() const = 0;

    //- The residual of the present field and a monotone matrix, with no relaxation
    virtual const CorrectionSystem<scalar>& assembleUnrelaxed() = 0;

    //- Whether any fvOption acts on it
    virtual bool hasOptions() const = 0;

    //- The cells that a constraint holds
    virtual const labelList& fixedCells() const = 0;

    //- Adds the solution of the system to the field
    virtual void correct(scalarField& correction) = 0;
};

} // namespace collocated
} // namespace Foam
