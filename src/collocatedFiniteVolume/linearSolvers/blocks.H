// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "vector.H"

#include <algorithm>
#include <cmath>

namespace Foam
{
namespace collocated
{

// A block type says what one row of a BlockMatrix holds:
//   Vector    the unknowns of a cell, made of `width` numbers of type Real
//   OffDiagonal  an off-diagonal coefficient
//   Diagonal  a diagonal one
//   Sum       accumulates OffDiagonal times Vector along a row
//   LineRow   keeps the coefficients along a line out of the smoother's diagonal boost

//- Four floats in one SSE or NEON register
using Float4 = float __attribute__((vector_size(16)));

inline Float4 splat(const float value)
{
    return Float4{value, value, value, value};
}

inline Float4 toLanes(const vector& v, const scalar last)
{
    return Float4{float(v.x()), float(v.y()), float(v.z()), float(last)};
}

inline vector fromLanes(const Float4 lanes)
{
    return vector(lanes[0], lanes[1], lanes[2]);
}

inline double laneSum(const double value)
{
    return value;
}
inline double laneSum(const Float4 value)
{
    return (value[0] + value[1]) + (value[2] + value[3]);
}

inline double laneMag(const double value)
{
    return std::abs(value);
}
inline Float4 laneMag(const Float4 value)
{
    return value < 0 ? -value : value;
}

//- For blocks whose off-diagonals all subtract from the diagonal alike
template<class Block>
struct PlainLineRow
{
    typename Block::OffDiagonal along{};

    void add(const typename Block::OffDiagonal coeff, const float onLine)
    {
        along += onLine * coeff;
    }

    void takeBoostOff(typename Block::Diagonal& pivot, const typename Block::Real boost) const
    {
        Block::subtract(pivot, float(1 - boost) * along);
    }
};

//- Uncoupled unknowns that share their off-diagonals
template<class RealType, class VectorType>
struct SharedCoeffBlock
{
    using Real = RealType;
    using Vector = VectorType;
    using OffDiagonal = Real;
    using Diagonal = Vector;
    using LineRow = PlainLineRow<SharedCoeffBlock>;
    static constexpr int width =
        sizeof(Vector) / sizeof(Real); // NOLINT(bugprone-sizeof-expression)

    struct Sum
    {
        Vector total{};
        void add(const OffDiagonal coeff, const Vector x) { total += coeff * x; }
        Vector value() const { return total; }
    };

    static Vector times(const Diagonal diagonal, const Vector x) { return diagonal * x; }
    static void subtract(Diagonal& diagonal, const OffDiagonal coeff) { diagonal -= coeff; }
    static Diagonal scaled(const Diagonal diagonal, const Real factor) { return factor * diagonal; }

    //- A cell with neither flow nor diffusion has an empty row, and stays as it is
    static Diagonal inverse(const Diagonal diagonal)
    {
        return diagonal != 0 ? 1 / diagonal : Diagonal{};
    }

    //- pivot -= lower inverse upper
    static void eliminate(Diagonal& pivot, const OffDiagonal lower, const Diagonal inverse,
                          const OffDiagonal upper)
    {
        pivot -= lower * inverse * upper;
    }
};

//- Double precision: in stretched cells the weak coefficients would vanish beside the strong
using ScalarBlock = SharedCoeffBlock<double, double>;

//- The components of a vector, swept together
using ComponentBlock = SharedCoeffBlock<float, Float4>;

//- Two doubles in one register
using Pair = double __attribute__((vector_size(16)));

using FloatPair = float __attribute__((vector_size(8)));

inline Pair widened(const FloatPair x)
{
    return Pair{x[0], x[1]};
}

inline FloatPair narrowed(const Pair x)
{
    return FloatPair{float(x[0]), float(x[1])};
}

//- Two scalars, each with its own off-diagonals, that act on each other within a cell only.
//  Those may be rounded, as the diagonal is found from them and the row sum in double precision.
struct PairBlock
{
    using Real = double;
    using Vector = Pair;
    using OffDiagonal = FloatPair;
    using LineRow = PlainLineRow<PairBlock>;
    static constexpr int width = 2;

    //- [ own[0]    other[0] ]
    //  [ other[1]  own[1]   ]
    struct Diagonal
    {
        Pair own;
        Pair other;

        void operator+=(const Diagonal& more)
        {
            own += more.own;
            other += more.other;
        }
    };

    struct Sum
    {
        Pair total{};

        void add(const OffDiagonal coeff, const Pair x) { total += widened(coeff) * x; }
        Pair value() const { return total; }
    };

    static Pair swapped(const Pair x) { return Pair{x[1], x[0]}; }

    static Pair times(const Diagonal& m, const Pair x) { return m.own * x + m.other * swapped(x); }
    static void subtract(Diagonal& m, const OffDiagonal coeff) { m.own -= widened(coeff); }
    static Diagonal scaled(const Diagonal& m, const double factor)
    {
        return {factor * m.own, factor * m.other};
    }

    static Diagonal inverse(const Diagonal& m)
    {
        const Pair determinant = m.own * swapped(m.own) - m.other * swapped(m.other);
        const Pair scale = 1 / determinant;
        return {scale * swapped(m.own), -scale * m.other};
    }

    static void eliminate(Diagonal& pivot, const OffDiagonal lower, const Diagonal& inverse,
                          const OffDiagonal upper)
    {
        pivot.own -= widened(lower) * inverse.own * widened(upper);
        pivot.other -= widened(lower) * inverse.other * swapped(widened(upper));
    }
};

} // namespace collocated
} // namespace Foam
