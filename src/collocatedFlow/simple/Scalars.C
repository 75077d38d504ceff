// SPDX-License-Identifier: GPL-3.0-or-later

#include "Scalars.H"

namespace Foam
{
namespace collocated
{

Scalars::Scalars(Flow& flow, const CorrectionSolver& solver, ResidualLog& log)
    : solver_(solver), log_(log)
{
    const fvMesh& mesh = flow.mesh;
    const word file("transportProperties");
    if (!mesh.foundObject<IOdictionary>(file))
    {
        properties_.reset(new IOdictionary(
            IOobject(file, mesh.time().constant(), mesh, IOobject::MUST_READ_IF_MODIFIED)));
    }
    for (const word& name : mesh.lookupObject<IOdictionary>(file).subOrEmptyDict("scalars").toc())
    {
        scalars_.append(new Scalar(flow, name));
    }
    prepareNextStep();
}

bool Scalars::transient() const
{
    bool any = false;
    for (const Scalar& transported : scalars_)
    {
        any = any || !transported.steady();
    }
    return any;
}

wordList Scalars::transientFields() const
{
    wordList names;
    for (const Scalar& transported : scalars_)
    {
        if (transported.steady())
        {
            continue;
        }
        word name = transported.field().name();
        for (label level = 0; level <= transported.field().nOldTimes(); ++level)
        {
            names.append(name);
            name += "_0";
        }
    }
    return names;
}

void Scalars::solve()
{
    for (Scalar& transported : scalars_)
    {
        transported.assemble();
        transported.relaxAndConstrain();
        const CorrectionSystem<scalar>& system = transported.system();
        scalarField correction;
        log_.report(
            solver_.solve(transported.field(), system, transported.fixedCells(), correction),
            system);
        transported.correct(correction);
    }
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
