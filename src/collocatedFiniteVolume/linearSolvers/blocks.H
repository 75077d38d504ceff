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

    void add(const typename Block::OffDiagonal coeff, const typename Block::Real onLine)
    {
        along += onLine * coeff;
    }

    void takeBoostOff(typename Block::Diagonal& pivot, const typename Block::Real boost) const
    {
        Block::subtract(pivot, (1 - boost) * along);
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

//- Two scalars, each with its own off-diagonals, that act on each other within a cell only
struct PairBlock
{
    using Real = double;
    using Vector = Pair;
    using OffDiagonal = Pair;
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

        void add(const OffDiagonal coeff, const Pair x) { total += coeff * x; }
        Pair value() const { return total; }
    };

    static Pair swapped(const Pair x) { return Pair{x[1], x[0]}; }

    static Pair times(const Diagonal& m, const Pair x) { return m.own * x + m.other * swapped(x); }
    static void subtract(Diagonal& m, const OffDiagonal coeff) { m.own -= coeff; }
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
        pivot.own -= lower * inverse.own * upper;
        pivot.other -= lower * inverse.other * swapped(upper);
    }
};

//- A vector and a scalar, coupled as in a saddle-point system
struct SaddleBlock
{
    using Real = float;
    using Vector = Float4;
    static constexpr int width = 4;

    //- [ a I  g ]  stored as column = (g, l)
    //  [ d^T  l ]  and       row    = (d, a)
    struct OffDiagonal
    {
        Float4 column;
        Float4 row;

        void operator+=(const OffDiagonal& other)
        {
            column += other.column;
            row += other.row;
        }
    };

    struct Diagonal
    {
        Float4 column[4];

        void operator+=(const Diagonal& other)
        {
            for (int j = 0; j < 4; ++j)
            {
                column[j] += other.column[j];
            }
        }
    };

    //- The dot product d.x is summed across its lanes once a row, not once an entry
    struct Sum
    {
        Float4 fromScalar{};
        Float4 fromVector{};
        Float4 dot{};

        void add(const OffDiagonal& coeff, const Float4 x)
        {
            fromScalar += coeff.column * x[3];
            fromVector += coeff.row[3] * x;
            dot += coeff.row * x;
        }

        Float4 value() const
        {
            Float4 result = fromVector;
            result[3] = dot[0] + dot[1] + dot[2];
            return result + fromScalar;
        }
    };

    static Float4 times(const Diagonal& m, const Float4 x)
    {
        return (m.column[0] * x[0] + m.column[1] * x[1])
               + (m.column[2] * x[2] + m.column[3] * x[3]);
    }

    static void subtract(Diagonal& m, const OffDiagonal& coeff)
    {
        const Float4 row = coeff.row;
        m.column[0] -= Float4{row[3], 0, 0, row[0]};
        m.column[1] -= Float4{0, row[3], 0, row[1]};
        m.column[2] -= Float4{0, 0, row[3], row[2]};
        m.column[3] -= coeff.column;
    }

    static Diagonal scaled(Diagonal m, const float factor)
    {
        for (Float4& column : m.column)
        {
            column *= factor;
        }
        return m;
    }

    struct LineRow
    {
        float momentumAlong = 0;
        float momentumAcross = 0;
        float pressureAlong = 0;
        float couplingAcross = 0;

        void add(const OffDiagonal& coeff, const float onLine)
        {
            const Float4 coupling = coeff.column * coeff.row;
            momentumAlong -= onLine * coeff.row[3];
            pressureAlong -= onLine * coeff.column[3];
            momentumAcross -= (1 - onLine) * coeff.row[3];
            couplingAcross += (1 - onLine) * (coupling[0] + coupling[1] + coupling[2]);
        }

        //- The pressure of a line also drives the fluid out through its sides, by g.d/a, which the
        //  factorisation does not see. So much of the boost must stay, with a margin.
        void takeBoostOff(Diagonal& pivot, const float boost) const
        {
            const float margin = 10;
            const float sideways =
                margin * std::abs(couplingAcross) / (std::abs(momentumAcross) + 1e-30F);
            for (int j = 0; j < 3; ++j)
            {
                pivot.column[j][j] -= (boost - 1) * momentumAlong;
            }
            pivot.column[3][3] -= std::max((boost - 1) * pressureAlong - sideways, 0.0F);
        }
    };

    //- Gauss-Jordan by columns. The vector block is definite, so no pivoting is needed.
    static Diagonal inverse(Diagonal m)
    {
        Diagonal result{{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
#pragma GCC unroll 4
        for (int k = 0; k < 4; ++k)
        {
            const float scale = m.column[k][k] != 0 ? 1 / m.column[k][k] : 0;
            m.column[k] *= scale;
            result.column[k] *= scale;
#pragma GCC unroll 4
            for (int j = 0; j < 4; ++j)
            {
                if (j != k)
                {
                    const float factor = m.column[j][k];
                    m.column[j] -= factor * m.column[k];
                    result.column[j] -= factor * result.column[k];
                }
            }
        }
        return result;
    }

    static void eliminate(Diagonal& pivot, const OffDiagonal& lower, const Diagonal& inverse,
                          const OffDiagonal& upper)
    {
        Diagonal product{};
        for (int j = 0; j < 4; ++j)
        {
            Sum sum;
            sum.add(lower, inverse.column[j]);
            product.column[j] = sum.value();
        }
        for (int j = 0; j < 3; ++j)
        {
            pivot.column[j] -= product.column[j] * upper.row[3] + product.column[3] * upper.row[j];
        }
        pivot.column[3] -= times(product, upper.column);
    }
};

} // namespace collocated
} // namespace Foam
