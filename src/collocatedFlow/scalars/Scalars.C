// SPDX-License-Identifier: GPL-3.0-or-later

#include "Scalars.H"

#include "FunctionObjectEquation.H"
#include "ObservedMesh.H"
#include "defectCorrection.H"
#include "relaxation.H"
#include "twoDigits.H"

namespace Foam
{
namespace collocated
{

namespace
{
const label mostFailuresInARow = 3;
} // namespace

Scalars::Scalars(Flow& flow, const CorrectionSolver& solver, ResidualLog& log)
    : plan_(flow.plan), faces_(flow.faces), solver_(solver), log_(log)
{
    const fvMesh& mesh = flow.mesh;
    const word file("transportProperties");
    if (!mesh.foundObject<IOdictionary>(file))
    {
        properties_.reset(new IOdictionary(
            IOobject(file, mesh.time().constant(), mesh, IOobject::MUST_READ_IF_MODIFIED)));
    }
    if (flow.buoyancy())
    {
        temperature_ = new Scalar(flow, ScalarDefinition::temperature(flow));
        scalars_.append(temperature_);
    }
    for (const word& name : plan_.declaredScalars)
    {
        passive_.push_back(new Scalar(flow, ScalarDefinition::declared(flow, name)));
        scalars_.append(passive_.back());
    }
    prepareNextStep();
}

std::set<word> Scalars::activeObjectFields() const
{
    std::set<word> names;
    for (const FunctionEntry& function : FunctionEntry::allOf(faces_.mesh.time()))
    {
        const word name = function.transportedField();
        if (!name.empty() && function.object() && function.isActive())
        {
            names.insert(name);
        }
    }
    return names;
}

void Scalars::solve(const bool finalRelaxation)
{
    for (Scalar* transported : passive_)
    {
        solveRelaxed(*transported, finalRelaxation);
    }
    for (const FunctionEntry& function : FunctionEntry::allOf(faces_.mesh.time()))
    {
        if (FunctionObjectEquation::appliesTo(faces_.mesh, function))
        {
            executeIfRare(function);
        }
    }
}

void Scalars::solveRelaxed(Scalar& transported, const bool finalRelaxation)
{
    const volScalarField& field = transported.field();
    const CorrectionSystem<scalar>& system =
        transported.assemble(equationRelaxation(plan_, faces_.mesh, field.name(), finalRelaxation));
    scalarField correction;
    log_.reportScalar(solver_.solve(field, system, transported.fixedCells(), correction), system);
    transported.correct(correction);
}

// A steady field that took only every tenth iteration would hold the run up ten times as long
void Scalars::executeIfRare(const FunctionEntry& function) const
{
    if (!function.executesEveryStep())
    {
        const ObservedMesh& mesh = ObservedMesh::of(faces_.mesh);
        mesh.setOwner(ObservedMesh::Owner::functionObject);
        function.object()->execute();
        mesh.setOwner(ObservedMesh::Owner::model);
    }
}

bool Scalars::solveUnrelaxed()
{
    bool unchanged = true;
    for (Scalar* transported : passive_)
    {
        if (isUnrelaxed(transported->field().name()))
        {
            unchanged = correctDefect(*transported) && unchanged;
        }
        else
        {
            solveRelaxed(*transported, false);
        }
    }
    for (const FunctionEntry& function : FunctionEntry::allOf(faces_.mesh.time()))
    {
        if (!FunctionObjectEquation::appliesTo(faces_.mesh, function))
        {
            continue;
        }
        if (isUnrelaxed(function.transportedField()))
        {
            FunctionObjectEquation equation(faces_, function);
            unchanged = correctDefect(equation) && unchanged;
        }
        else
        {
            executeIfRare(function);
        }
    }
    return unchanged;
}

bool Scalars::isUnrelaxed(const word& field) const
{
    return failures_.lookup(field, 0) < mostFailuresInARow;
}

bool Scalars::correctDefect(ScalarEquation& equation)
{
    const word& name = equation.field().name();
    label& failures = failures_(name, 0);
    failures = solveByDefectCorrection(equation, solver_, log_) ? 0 : failures + 1;
    if (!isUnrelaxed(name))
    {
        Info << "Scalars: " << name << " does not converge without relaxation, so it takes the "
             << "case's factor and linear solver from here on" << endl;
    }
    return isUnrelaxed(name);
}

std::string Scalars::obstacleToSteadyState() const
{
    for (const Scalar& transported : scalars_)
    {
        const scalar surplus = transported.insulatedRegions().surplus();
        if (surplus != 0)
        {
            const word& name = transported.field().name();
            const bool isHeat = &transported == temperature_;
            return (isHeat ? "Heat" : name)
                   + (surplus > 0 ? " enters a closed region and cannot leave it"
                                  : " leaves a closed region and cannot enter it")
                   + ", at " + twoDigits(mag(surplus)) + (isHeat ? " K" : "") + " m3/s.\nFix "
                   + name + " on a wall there, balance the fluxes and sources, or march in time.";
        }
    }
    return "";
}

void Scalars::prepareNextStep()
{
    for (Scalar& transported : scalars_)
    {
        transported.prepareNextStep();
    }
}

} // namespace collocated
} // namespace Foam
