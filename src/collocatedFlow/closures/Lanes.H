// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include <cmath>
#include <cstdint>

namespace Foam
{
namespace collocated
{

//- One number for each of a few cells, which the processor works on at once
class Lanes
{
    using Values = double __attribute__((vector_size(32), aligned(8)));
    using Bits = std::int64_t __attribute__((vector_size(32), aligned(8)));

public:
    static constexpr int size = 4;

    Lanes(const double all = 0) : values_{all, all, all, all} {}

    // Not the default, so that kernels compiled for different processors all pass it in memory
    Lanes(const Lanes& other) : values_(other.values_) {} // NOLINT(modernize-use-equals-default)
    Lanes& operator=(const Lanes&) = default;

    //- Of value(lane)
    template<class Value>
    static Lanes of(Value value)
    {
        return Lanes(Values{value(0), value(1), value(2), value(3)});
    }

    double operator[](const int lane) const { return values_[lane]; }
    void set(const int lane, const double value) { values_[lane] = value; }

    friend Lanes operator+(const Lanes& a, const Lanes& b) { return Lanes(a.values_ + b.values_); }
    friend Lanes operator-(const Lanes& a, const Lanes& b) { return Lanes(a.values_ - b.values_); }
    friend Lanes operator*(const Lanes& a, const Lanes& b) { return Lanes(a.values_ * b.values_); }
    friend Lanes operator/(const Lanes& a, const Lanes& b) { return Lanes(a.values_ / b.values_); }
    friend Lanes operator-(const Lanes& a) { return Lanes(-a.values_); }

    //- a < b ? below : otherwise
    friend Lanes whereLess(const Lanes& a, const Lanes& b, const Lanes& below,
                           const Lanes& otherwise)
    {
        return Lanes(a.values_ < b.values_ ? below.values_ : otherwise.values_);
    }

    friend Lanes larger(const Lanes& a, const Lanes& b) { return whereLess(b, a, a, b); }

    friend Lanes root(const Lanes& a)
    {
        return of([&](const int lane) { return std::sqrt(a[lane]); });
    }

    //- a^(-1/6) by Newton's method, at a fraction of the cost of pow. The bits of a number are
    //  nearly its logarithm, which gives a start within 4%.
    friend Lanes inverseSixthRoot(const Lanes& a)
    {
        const std::int64_t nearlyOne = 0x3FEF000000000000;
        Lanes y(Values(nearlyOne + nearlyOne / 6 - Bits(a.values_) / 6));
        for (int step = 0; step < 4; ++step)
        {
            const Lanes cube = y * y * y;
            y = y * (7.0 / 6 - (1.0 / 6 * a) * cube * cube);
        }
        return y;
    }

private:
    explicit Lanes(const Values& values) : values_(values) {}

    Values values_;
};

} // namespace collocated
} // namespace Foam
