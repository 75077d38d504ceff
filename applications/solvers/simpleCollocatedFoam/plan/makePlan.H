// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// The one place that decides what kind of run a case asks for. docs/kind-of-run.md has the rules.

#include "CaseDictionaries.H"
#include "Findings.H"
#include "Json.H"
#include "Launch.H"
#include "RunPlan.H"
#include "stockSolvers.H"

namespace Foam
{
namespace collocated
{

//- An entry with a bad value is added to the findings, and the plan takes its default. Collective.
RunPlan makePlan(const Launch& launch, RunPlan::Line line, const CaseDictionaries& files,
                 Findings& findings);

//- Reads the plan's controls, and adds the entries that it passes over to its list of unread ones.
//  It is called again after an edit.
void readControls(RunPlan& plan, const Launch& launch, const dictionary& controlDict,
                  const dictionary& solution, Findings& findings);

//- The dictionary that holds one of this solver's own keywords: the plan's, or else SIMPLE
word sectionWithOwnKeyword(const RunPlan& plan, const dictionary& solution, const word& key);

//- Whether the plan's solver reads this file or entry. Where the files decide, all are read.
inline bool solverReads(const RunPlan& plan, const word& fileOrEntry)
{
    const StockSolver* solver = findStockSolver(plan.application);
    return !solver || solver->reads(fileOrEntry);
}

//- Goes through the case's files of physics that the plan does not obey. Each is either refused, or
//  added to the plan's list of unread ones. So are the fields of an unknown solver. Collective.
void accountForOtherPhysics(RunPlan& plan, const CaseDictionaries& files, Findings& findings);

//- For -dry-run and summary.json
Json describe(const RunPlan& plan);

} // namespace collocated
} // namespace Foam
