// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Case.H"

namespace Foam
{
namespace collocated
{

//- The relative error that the iteration has left in each solved field. It comes from the field's
//  history, or just after a restart from uniform/convergence. GREAT stands for unknown.
class FieldErrors
{
public:
    explicit FieldErrors(Case& loaded);

    //- Takes in the residuals of the step that has just been recorded
    void update();

    //- See ConvergenceMonitor::error
    scalar estimate(const word& field) const;

    //- What must be below 1% for the field to be within 2%; see FieldHistory::upperError
    scalar upperEstimate(const word& field) const;

    //- What the summary and uniform/convergence say
    scalar stated(const word& field, bool converged) const;

    //- Of the solved fields, the one whose error is the largest by that measure
    using Measure = scalar (FieldErrors::*)(const word&) const;
    word worstField(Measure measure) const;

    //- For a converged run
    bool writeRecord() const;

private:
    struct Record
    {
        scalar error;
        scalar residual;

        //- The largest in the present run
        scalar residualSince;
    };

    bool isOfModel(const word& field) const
    {
        return monitor_.hasRole(field, ConvergenceMonitor::Role::model);
    }
    scalar byRecord(const word& field) const;
    scalar byHistory(const word& field, bool acceptsLimitCycle) const;

    const Time& time_;
    const FaceMesh& faces_;
    const NonlinearSolver& solver_;
    const ConvergenceMonitor& monitor_;
    const ResidualLog& log_;
    std::map<word, Record> records_;
};

} // namespace collocated
} // namespace Foam
