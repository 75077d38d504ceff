// SPDX-License-Identifier: GPL-3.0-or-later

#include "IFstream.H"
#include "OSspecific.H"
#include "RASModel.H"
#include "fvPatchFields.H"
#include "optionalLibraries.H"
#include "turbulentTransportModel.H"

namespace Foam
{
namespace collocated
{

namespace
{
bool isKnown(const word& name)
{
    return fvPatchScalarField::dictionaryConstructorTablePtr_->found(name)
           || fvPatchVectorField::dictionaryConstructorTablePtr_->found(name)
           || incompressible::RASModel::dictionaryConstructorTablePtr_->found(name);
}

//- Whether every type or model in a file is known. What it includes or expands is not.
bool namesOnlyKnownTypes(const fileName& path)
{
    IFstream file(path);
    std::string previous;
    for (std::string text; file.stdStream() >> text; previous.swap(text))
    {
        const auto endsWith = [&](const std::string& key)
        {
            return previous.size() >= key.size()
                   && previous.compare(previous.size() - key.size(), key.size(), key) == 0;
        };
        const bool names =
            endsWith("type") || endsWith("RASModel") || endsWith("LESModel") || endsWith("model");
        if ((names && !isKnown(word(text.substr(0, text.find(';')), false)))
            || text.find("#include") != std::string::npos)
        {
            return false;
        }
    }
    return true;
}

bool isPlain(const Time& time)
{
    const fileName root = time.globalPath();
    const entry* functions = time.controlDict().findEntry("functions");
    if ((functions && !(functions->isDict() && functions->dict().empty()))
        || isFile(root / "system/fvOptions") || isFile(root / "constant/fvOptions")
        || !namesOnlyKnownTypes(root / "constant/turbulenceProperties"))
    {
        return false;
    }
    const fileNameList fields = readDir(time.timePath());
    return !fields.empty()
           && std::all_of(fields.begin(), fields.end(),
                          [&](const fileName& field)
                          { return namesOnlyKnownTypes(time.timePath() / field); });
}
} // namespace

void loadOptionalLibraries()
{
    for (const char* library : {"libsampling.so", "libfvOptions.so", "libatmosphericModels.so"})
    {
        dlOpen(fileName(library));
    }
}

void loadOptionalLibrariesFor(const Time& time)
{
    if (!returnReduce(isPlain(time), andOp<bool>()))
    {
        loadOptionalLibraries();
    }
}

} // namespace collocated
} // namespace Foam
