// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "ITstream.H"
#include "pecletRules.H"
#include "schemeEntries.H"

namespace Foam
{
namespace collocated
{

//- What the equations need to know about an entry in divSchemes
struct ConvectionScheme
{
    //- What the scheme adds, explicitly, to the neighbour coefficients
    enum class Deferred
    {
        nothing,
        linear,
        linearUpwind,
        //- See SkewCorrection
        skewCorrected,
        //- Face values come from OpenFOAM
        general
    };

    explicit ConvectionScheme(const UList<token>& entry)
    {
        label next = 0;
        const auto nextWord = [&]() {
            return next < entry.size() && entry[next].isWord() ? entry[next++].wordToken()
                                                               : word::null;
        };

        word family = nextWord();
        bounded = family == "bounded";
        family = bounded ? nextWord() : family;
        const word name = isGauss(token(family)) ? nextWord() : word::null;

        isPeclet = findPecletRule(name, rule);
        pecletCoeffs = isPeclet || name == "linear";
        if (name == "linear")
        {
            deferred = Deferred::linear;
        }
        else if (name == "upwind" || (isPeclet && next == entry.size()))
        {
            deferred = Deferred::nothing;
        }
        else if (name == "linearUpwind" || name == "linearUpwindV")
        {
            limitsAlongChange = name == "linearUpwindV";
            gradientName = nextWord();
            deferred = gradientName.empty() ? Deferred::general : Deferred::linearUpwind;
        }
        else if (name == "skewCorrected")
        {
            skewCorrectedLinear = nextWord() == "linear";
        }
        else if (name == "limitedLinear" && next + 1 == entry.size() && entry[next].isNumber())
        {
            limitedLinear = entry[next].number();
        }
    }

    bool bounded;
    //- One of hybrid, powerLaw and exponential
    bool isPeclet;
    //- Otherwise the coefficients are upwind with the whole diffusion. An upwind-biased
    //  scheme is twice as stiff as hybrid coefficients near Peclet 2, too much to defer.
    bool pecletCoeffs;
    PecletRule rule = PecletRule::hybrid;
    Deferred deferred = Deferred::general;
    word gradientName;

    //- As linearUpwindV does
    bool limitsAlongChange = false;

    //- The coefficient of that scheme; negative for another
    scalar limitedLinear = -1;

    bool skewCorrectedLinear = false;
};

} // namespace collocated
} // namespace Foam
