// SPDX-License-Identifier: GPL-3.0-or-later

#include "TimeScheme.H"

#include "Constant.H"
#include "Time.H"
#include "schemeEntries.H"

#include <algorithm>

namespace Foam
{
namespace collocated
{

namespace
{

//- Local time steps are only a way to a steady state
bool namesSteadyScheme(const token& name)
{
    return name == word("steadyState") || name == word("localEuler") || name == word("CoEuler")
           || name == word("SLTS");
}

//- A number, or a function of time as in `ocCoeff { type scale; ... }`
Function1<scalar>* readCentring(ITstream& tokens)
{
    if (tokens.nRemainingTokens() > 0 && tokens[tokens.tokenIndex()].isWord())
    {
        return Function1<scalar>::New("ocCoeff", dictionary(tokens)).ptr();
    }
    const scalar centring = tokens.nRemainingTokens() ? readScalar(tokens) : 1;
    if (centring < 0 || centring > 1)
    {
        FatalIOErrorInFunction(tokens)
            << "The CrankNicolson coefficient in ddtSchemes is " << centring
            << ". Give one from 0 to 1." << exit(FatalIOError);
    }
    return new Function1Types::Constant<scalar>("ocCoeff", centring);
}

} // namespace

bool marchesInTime(const entry* scheme)
{
    return scheme && scheme->isStream()
           && std::none_of(scheme->stream().cbegin(), scheme->stream().cend(),
                           [](const token& each)
                           { return namesSteadyScheme(each) || each == word("none"); });
}

bool usesLocalEuler(const fvMesh& mesh)
{
    for (const entry& scheme : mesh.schemesDict().subOrEmptyDict("ddtSchemes"))
    {
        if (scheme.isStream() && scheme.stream().found(token(word("localEuler"))))
        {
            return true;
        }
    }
    return false;
}

TimeScheme::TimeScheme(const RunPlan& plan, const fvMesh& mesh, const word& field,
                       const bool restartsWithHistory)
    : time_(mesh.time()), restartsWithHistory_(restartsWithHistory)
{
    const entry* scheme = findScheme(mesh, "ddtSchemes", termName("ddt", field));
    if (!scheme || plan.fieldsWithUnreadScheme.found(field))
    {
        return;
    }
    ITstream& tokens = scheme->stream();
    tokens >> name_;
    if (name_ == "bounded")
    {
        tokens >> name_;
    }

    nameInCase_ = name_;
    if (namesSteadyScheme(token(name_)))
    {
        name_ = "steadyState";
    }
    else if (name_ == "CrankNicolson" && field == "U")
    {
        name_ = "backward";
    }
    else if (name_ == "CrankNicolson")
    {
        centring_.reset(readCentring(tokens));
    }
    else if (!steady() && !backward() && name_ != "Euler" && name_ != "explicit")
    {
        FatalIOErrorInFunction(tokens)
            << "The time scheme '" << name_ << "' for ddt(" << field
            << ") in ddtSchemes is not supported.\nUse steadyState, Euler or backward; "
            << "scalars also take CrankNicolson and explicit." << exit(FatalIOError);
    }
}

scalar TimeScheme::implicitness() const
{
    if (centring_)
    {
        return 1 / (1 + min(max(centring_->value(time_.value()), scalar(0)), scalar(1)));
    }
    return name_ == "explicit" ? 0 : 1;
}

label TimeScheme::order() const
{
    const bool centred = centring_ && centring_->type() == "constant" && implicitness() == 0.5;
    return backward() || centred ? 2 : 1;
}

TimeScheme::Weights TimeScheme::weights() const
{
    if (steady())
    {
        return {0, 0, 0};
    }
    const scalar dt = time_.deltaTValue();
    if (!backward() || !(restartsWithHistory_ || time_.timeIndex() > time_.startTimeIndex() + 1))
    {
        return {1 / dt, 1 / dt, 0};
    }
    const scalar dt0 = time_.deltaT0Value();
    const scalar now = 1 / dt + 1 / (dt + dt0);
    const scalar older = dt / (dt0 * (dt + dt0));
    return {now, now + older, older};
}

} // namespace collocated
} // namespace Foam
