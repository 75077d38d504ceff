// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "blocks.H"

#include <cmath>

namespace Foam
{
namespace collocated
{

//- A number with its derivatives by the model's two fields. Formulas written with it give their
//  own Jacobian.
struct Dual
{
    Dual(const double value, const Pair slope = Pair{}) : value(value), slope(slope) {}

    double value;
    Pair slope;

    friend Dual operator+(const Dual& a, const Dual& b)
    {
        return {a.value + b.value, a.slope + b.slope};
    }
    friend Dual operator+(const double a, const Dual& b) { return {a + b.value, b.slope}; }
    friend Dual operator-(const Dual& a, const Dual& b)
    {
        return {a.value - b.value, a.slope - b.slope};
    }
    friend Dual operator*(const double a, const Dual& b) { return {a * b.value, a * b.slope}; }

    friend Dual operator*(const Dual& a, const Dual& b)
    {
        return {a.value * b.value, a.slope * b.value + a.value * b.slope};
    }

    friend Dual operator/(const Dual& a, const Dual& b)
    {
        const double inverse = 1 / b.value;
        const double quotient = a.value * inverse;
        return {quotient, (a.slope - quotient * b.slope) * inverse};
    }

    friend Dual smaller(const Dual& a, const Dual& b) { return a.value < b.value ? a : b; }
    friend Dual larger(const Dual& a, const Dual& b) { return a.value > b.value ? a : b; }

    friend Dual root(const Dual& a)
    {
        const double value = std::sqrt(a.value);
        return {value, (0.5 / value) * a.slope};
    }

    friend Dual power(const Dual& a, const double exponent)
    {
        const double value = std::pow(a.value, exponent);
        return {value, (exponent * value / a.value) * a.slope};
    }
};

} // namespace collocated
} // namespace Foam
