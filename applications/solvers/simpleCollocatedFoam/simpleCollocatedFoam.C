// SPDX-License-Identifier: GPL-3.0-or-later

// Incompressible flow and scalar transport on a collocated mesh, by pressure correction.
// docs/method.md derives each step; textbookSimpleFoam takes the same ones with fvm and fvc.

#include "RunControl.H"
#include "postProcessing.H"
#include "process.H"

using namespace Foam;
using namespace Foam::collocated;

namespace
{

void correctFlow(NonlinearSolver& solver)
{
    // The coupled correction finds U' and p' in one solve. It is off by default.
    //     [ A    G  ] [U']   [ momentum residual ]
    //     [ Div  -L ] [p'] = [ net inflow        ]
    if (solver.takeCoupledStep())
    {
        return;
    }

    Simple& simple = solver.beginSimpleIteration();

    // a_P U*_P = sum a_nb U*_nb - V grad p + b
    simple.predictVelocity();

    // phi* = U*_f . S - d_f (|S| snGrad p - (grad p)_f . S),    d = V/a_P
    simple.formRhieChowFlux();

    // sum d_f |S| snGrad p' = sum phi*
    simple.solvePressureCorrection();

    // phi = phi* - d_f |S| snGrad p',    U = U* - d grad p',    p += alpha_p p'
    simple.correctFields();
}

int solve(const CommandLine& command)
{
    Case loaded(command);
    if (!loaded.canRun() || command.dryRun())
    {
        return loaded.canRun() ? 0 : 1;
    }
    const Flow& flow = loaded.flow();
    NonlinearSolver& solver = loaded.solver();

    // A steady run takes one iteration a step, and an unsteady one as many as the step needs
    RunControl run(loaded);
    while (run.nextStep())
    {
        while (run.nextIteration())
        {
            if (!flow.frozen)
            {
                correctFlow(solver);
            }
            if (solver.speedIsBounded())
            {
                solver.solveScalars();
                run.judgeIteration();
                if (run.correctsTurbulence())
                {
                    solver.correctTurbulence(run.isLastIteration());
                }
            }
        }
        if (run.endStep())
        {
            loaded.scalars().prepareNextStep();
        }
    }
    return run.finish();
}

} // namespace

int main(int argc, char* argv[])
{
    const CommandLine command(argc, argv);
    endProcess(functionObject::postProcess ? postProcess(command.args) : solve(command));
}
