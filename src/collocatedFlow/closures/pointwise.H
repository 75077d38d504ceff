// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Coefficients.H"
#include "Dual.H"
#include "blocks.H"
#include "tensor.H"

namespace Foam
{
namespace collocated
{

// A model is a class of formulas, which work on the lanes of a few points at once. Its two fields
// are k and a scale, epsilon or omega; a model with one leaves the second alone. It gives:
//   ModelTraits traits()
//   void freeze(Point, Frozen&, lane)     what is costly, and changes little with the fields
//   Dual nut(k, scale, Frozen)
//   Diffusivities diffusivities(k, nut, Frozen)
//   Rates rates(State, Frozen)            the sources of both fields

//- What the formulas may depend on
struct Point
{
    Pair x;
    const tensor& gradU;
    const vector& gradFirst;
    const vector& gradSecond;
    scalar nu;
    scalar wallDistance;
};

//- What every model freezes
struct FrozenShear
{
    Lanes nu;
    Lanes productionByNut;
};

struct Diffusivities
{
    Lanes first;
    Lanes second;
};

struct State
{
    Dual k;
    Dual scale;

    //- Of k. On a wall it is the wall function's.
    Dual production;

    //- The velocity gradient over the frozen one
    Dual strain;
};

struct Rates
{
    Dual first;
    Dual second;

    //- The inverse of the time in which the sources change the fields
    Lanes frequency;
};

struct ModelTraits
{
    wordList fields;
    bool needsWallDistance;
    bool needsFieldGradients;

    //- The first field may have the source  gradientSourceFactor grad(diffusivity) . grad(x), which
    //  the rates leave out. Its diffusivity then rises with x by `diffusivitySlope`.
    scalar gradientSourceFactor;
    scalar diffusivitySlope;
};

} // namespace collocated
} // namespace Foam
