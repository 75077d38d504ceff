// SPDX-License-Identifier: GPL-3.0-or-later

#include "Scalars.H"

namespace Foam
{
namespace collocated
{

Scalars::Scalars(Flow& flow, ResidualLog& log) : log_(log)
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
    for (const Scalar& transported : scalars_)
    {
        if (!transported.timeScheme.steady())
        {
            return true;
        }
    }
    return false;
}

void Scalars::solve()
{
    for (Scalar& transported : scalars_)
    {
        log_.report(transported.solve(), transported.equation.system);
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
