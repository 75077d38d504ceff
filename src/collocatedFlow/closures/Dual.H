// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Lanes.H"

namespace Foam
{
namespace collocated
{

//- Numbers with their derivatives by the model's two fields. Formulas written with it give their
//  own Jacobian.
struct Dual
{
    Dual(const Lanes& value, const Lanes& byFirst = 0, const Lanes& bySecond = 0)
        : value(value), byFirst(byFirst), bySecond(bySecond)
    {
    }

    Lanes value;
    Lanes byFirst;
    Lanes bySecond;

    //- A function of this, from its value and its derivative
    Dual through(const Lanes& function, const Lanes& derivative) const
    {
        return {function, derivative * byFirst, derivative * bySecond};
    }

    friend Dual operator+(const Dual& a, const Dual& b)
    {
        return {a.value + b.value, a.byFirst + b.byFirst, a.bySecond + b.bySecond};
    }

    friend Dual operator-(const Dual& a, const Dual& b)
    {
        return {a.value - b.value, a.byFirst - b.byFirst, a.bySecond - b.bySecond};
    }

    friend Dual operator+(const Lanes& a, const Dual& b)
    {
        return {a + b.value, b.byFirst, b.bySecond};
    }

    friend Dual operator-(const Lanes& a, const Dual& b)
    {
        return {a - b.value, -b.byFirst, -b.bySecond};
    }

    friend Dual operator*(const Lanes& a, const Dual& b) { return b.through(a * b.value, a); }

    friend Dual operator*(const Dual& a, const Dual& b)
    {
        return {a.value * b.value, a.byFirst * b.value + a.value * b.byFirst,
                a.bySecond * b.value + a.value * b.bySecond};
    }

    friend Dual operator/(const Lanes& a, const Dual& b)
    {
        const Lanes inverse = 1 / b.value;
        return b.through(a * inverse, -(a * inverse) * inverse);
    }

    friend Dual operator/(const Dual& a, const Dual& b)
    {
        const Lanes inverse = 1 / b.value;
        const Lanes quotient = a.value * inverse;
        return {quotient, (a.byFirst - quotient * b.byFirst) * inverse,
                (a.bySecond - quotient * b.bySecond) * inverse};
    }

    friend Dual smaller(const Dual& a, const Dual& b) { return choose(a, b, a, b); }
    friend Dual larger(const Dual& a, const Dual& b) { return choose(b, a, a, b); }

    friend Dual root(const Dual& a)
    {
        const Lanes value = root(a.value);
        return a.through(value, 0.5 / value);
    }

    friend Dual inverseSixthRoot(const Dual& a)
    {
        const Lanes value = inverseSixthRoot(a.value);
        return a.through(value, value / (-6 * a.value));
    }

private:
    static Dual choose(const Dual& a, const Dual& b, const Dual& below, const Dual& otherwise)
    {
        return {whereLess(a.value, b.value, below.value, otherwise.value),
                whereLess(a.value, b.value, below.byFirst, otherwise.byFirst),
                whereLess(a.value, b.value, below.bySecond, otherwise.bySecond)};
    }
};

} // namespace collocated
} // namespace Foam
