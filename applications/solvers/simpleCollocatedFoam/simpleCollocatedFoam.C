// SPDX-License-Identifier: GPL-3.0-or-later

// Incompressible flow and scalar transport on a collocated mesh, by pressure correction.
// docs/method.md derives each step; textbookSimpleFoam takes the same ones with fvm and fvc.

#include "Driver.H"
#include "postProcessing.H"
#include "process.H"

using namespace Foam;
using namespace Foam::collocated;

namespace
{

void correctBySimple(Simple& simple)
{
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
    Case loaded(command, correctBySimple);
    if (!loaded.canRun() || command.dryRun())
    {
        return loaded.canRun() ? 0 : 1;
    }
    NonlinearSolver& solver = loaded.solver();

    // A steady run takes one iteration a step, and a time-accurate one as many as the step needs
    const std::unique_ptr<Driver> driver = Driver::New(loaded);
    while (driver->nextStep())
    {
        while (solver.nextIteration())
        {
            // By the four steps above; or if the case asks for it, by the coupled correction:
            //     [ A    G  ] [U']   [ momentum residual ]
            //     [ Div  -L ] [p'] = [ net inflow        ]
            const bool bounded = solver.correctFlow();
            if (bounded)
            {
                solver.solveScalars();
                solver.correctTurbulence();
            }
        }
        driver->endStep();
    }
    return driver->finish();
}

} // namespace

int main(int argc, char* argv[])
{
    const CommandLine command(argc, argv);
    endProcess(functionObject::postProcess ? postProcess(command) : solve(command));
}
