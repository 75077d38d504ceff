// SPDX-License-Identifier: GPL-3.0-or-later

#include "optionalLibraries.H"

#include "OSspecific.H"
#include "ThrowingErrors.H"
#include "TolerantFiles.H"
#include "fvPatchFields.H"

namespace Foam
{
namespace collocated
{

namespace
{
bool optionalLibrariesLoaded = false;
} // namespace

void loadOptionalLibraries()
{
    for (const char* library : {"libsampling.so", "libfvOptions.so", "libatmosphericModels.so"})
    {
        dlOpen(fileName(library));
    }
    optionalLibrariesLoaded = true;
}

// Ranks cannot be sure to fail together, an unknown function object is only warned of, and
// fvOptions crash on an empty table of types. The boundary condition `generic` would stand in for
// any unknown one.
void loadOptionalLibrariesFor(const Time& time)
{
    const entry* functions = time.controlDict().findEntry("functions");
    const bool anyOptions = isFile(time.path() / time.system() / "fvOptions")
                            || isFile(time.path() / fileReadAs("constant/fvOptions"));
    if (UPstream::parRun() || anyOptions
        || (functions && !(functions->isDict() && functions->dict().empty()))
        || fvPatchScalarField::dictionaryConstructorTablePtr_->found("generic"))
    {
        loadOptionalLibraries();
    }
}

void withLibrariesOnDemand(const std::function<void()>& build)
{
    if (!optionalLibrariesLoaded)
    {
        try
        {
            const ThrowingErrors throwing;
            build();
            return;
        }
        catch (const error&)
        {
            loadOptionalLibraries();
        }
    }
    build();
}

} // namespace collocated
} // namespace Foam
