// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Case.H"
#include "Json.H"
#include "StepController.H"

namespace Foam
{
namespace collocated
{

//- Why a run has ended. summary.json gives these names as its verdict.
enum class Ending
{
    //- It is still under way, or was killed
    unfinished,
    converged,
    //- On the means of its results, with no steady state
    oscillating,
    notConverged,
    //- A time-accurate run has come to its end
    finished,
    interrupted,
    //- No time step is short enough for timeErrorControl
    stuck,
    diverged,
    //- An entry has turned out to be bad while the run was under way
    refused
};

//- The account of a run. Each part is printed in the log as it is added, and all of them go into
//  summary.json; docs/stored-formats.md lists its keys. Collective.
class Summary
{
public:
    explicit Summary(Case& solved);

    //- Begins the summary in the log, with the iterations and the time that they took
    void addVerdict(std::string verdict);

    void addTimeSteps(const StepController::Statistics& steps);

    //- How good the fields and results are: the remedies taken, the estimated errors, the mass
    //  imbalance and the upwinding. `errors` is nullptr where they have no meaning.
    void addSolution(const ErrorEstimator* errors, bool converged);

    //- Tells of the coupled correction, if the run has taken long enough for that to matter
    void hintAtCoupling() const;

    //- In place of all those: which field diverged and where, and what to try
    void explainDivergence();

    //- Within the case
    const fileName& file() const { return file_; }

    //- Writes that file. False if it cannot.
    bool write(Ending ending, const Json& status) const;

private:
    bool limitersAreFrozen() const;
    void addRemedies();
    void addErrors(const ErrorEstimator& errors, bool converged);
    void addMassImbalance();
    void addUpwinding() const;
    void addWarnings();
    void add(const std::string& key, const Json& value) { parts_.emplace_back(key, value); }

    Case& case_;
    const fileName file_;
    std::vector<std::pair<std::string, Json>> parts_;
};

} // namespace collocated
} // namespace Foam
