// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "SaddleBlock.H"

namespace Foam
{
namespace collocated
{

// A SaddleBlock with one more scalar t, which acts on the others within its cell:
//     diagonal  [ saddle  column ]      off-diagonal  [ saddle  (0 0 0 onLast)^T ]
//               [ row     own    ]                    [ 0       own              ]

//- Five floats with no padding
struct BorderedVector
{
    using Packed __attribute__((aligned(4))) = Float4;

    Packed saddle;
    float t;

    void operator+=(const BorderedVector& x)
    {
        saddle += x.saddle;
        t += x.t;
    }

    void operator-=(const BorderedVector& x)
    {
        saddle -= x.saddle;
        t -= x.t;
    }

    friend BorderedVector operator+(const BorderedVector& x, const BorderedVector& y)
    {
        return {x.saddle + y.saddle, x.t + y.t};
    }

    friend BorderedVector operator-(const BorderedVector& x, const BorderedVector& y)
    {
        return {x.saddle - y.saddle, x.t - y.t};
    }

    friend BorderedVector operator*(const BorderedVector& x, const BorderedVector& y)
    {
        return {x.saddle * y.saddle, x.t * y.t};
    }

    friend BorderedVector operator*(const float factor, const BorderedVector& x)
    {
        return {factor * x.saddle, factor * x.t};
    }

    friend BorderedVector operator-(const BorderedVector& x) { return {-x.saddle, -x.t}; }
    friend double laneSum(const BorderedVector& x)
    {
        return collocated::laneSum(Float4(x.saddle)) + x.t;
    }
};

// For code that serves a SaddleBlock and a BorderedBlock alike

inline Float4 saddlePart(const Float4 x)
{
    return x;
}

inline Float4 saddlePart(const BorderedVector& x)
{
    return x.saddle;
}

template<class Vector>
Vector withBorder(const Float4 saddle, const scalar t)
{
    return {saddle, float(t)};
}

template<>
inline Float4 withBorder<Float4>(const Float4 saddle, scalar)
{
    return saddle;
}

template<class Coeff>
struct BorderedCoeff : Coeff
{
    BorderedCoeff() = default;

    //- With a border of zero
    BorderedCoeff(const Float4 column, const Float4 row) : Coeff(column, row), onLast(0), own(0) {}

    float onLast;
    float own;

    void operator+=(const BorderedCoeff& other)
    {
        Coeff::operator+=(other);
        onLast += other.onLast;
        own += other.own;
    }
};

struct BorderedDiagonal : SaddleDiagonal
{
    Float4 ofT;
    BorderedVector rowOfT;

    void operator+=(const BorderedDiagonal& other)
    {
        SaddleDiagonal::operator+=(other);
        ofT += other.ofT;
        rowOfT += other.rowOfT;
    }
};

template<class Coeff>
struct BorderedBlock
{
    using Saddle = SaddleBlock<Coeff>;
    using Real = float;
    using Vector = BorderedVector;
    using OffDiagonal = BorderedCoeff<Coeff>;
    using Diagonal = BorderedDiagonal;
    static constexpr int width = 5;
    static_assert(sizeof(Vector) == width * sizeof(Real),
                  "Halo and DirectSolver see plain numbers");

    struct Sum
    {
        typename Saddle::Sum saddle;
        float onLast = 0;
        float t = 0;

        void add(const OffDiagonal& coeff, const Vector& x)
        {
            saddle.add(coeff, x.saddle);
            onLast += coeff.onLast * x.t;
            t += coeff.own * x.t;
        }

        Vector value() const { return {saddle.value() + Float4{0, 0, 0, onLast}, t}; }
    };

    static Vector times(const Diagonal& m, const Vector& x)
    {
        return {Saddle::times(m, x.saddle) + m.ofT * x.t,
                dot(m.rowOfT.saddle, x.saddle) + m.rowOfT.t * x.t};
    }

    static void subtract(Diagonal& m, const OffDiagonal& coeff)
    {
        Saddle::subtract(m, coeff);
        m.ofT -= Float4{0, 0, 0, coeff.onLast};
        m.rowOfT.t -= coeff.own;
    }

    //- The border is left out, as a larger one would not make the factorisation more stable
    static Diagonal scaled(Diagonal m, const float factor)
    {
        static_cast<SaddleDiagonal&>(m) = Saddle::scaled(m, factor);
        m.rowOfT.t *= factor;
        return m;
    }

    struct LineRow
    {
        typename Saddle::LineRow saddle;
        float along = 0;

        void add(const OffDiagonal& coeff, const float onLine)
        {
            saddle.add(coeff, onLine);
            along -= onLine * coeff.own;
        }

        void takeBoostOff(Diagonal& pivot, const float boost) const
        {
            saddle.takeBoostOff(pivot, boost);
            pivot.rowOfT.t -= (boost - 1) * along;
        }
    };

    //- By the Schur complement of the saddle part
    static Diagonal inverse(const Diagonal& m)
    {
        const SaddleDiagonal saddle = Saddle::inverse(m);
        const Float4 column = Saddle::times(saddle, m.ofT);
        const float complement = m.rowOfT.t - dot(m.rowOfT.saddle, column);
        const float scale = complement != 0 ? 1 / complement : 0;

        Diagonal result;
        Float4 row;
        for (int j = 0; j < 4; ++j)
        {
            row[j] = -scale * dot(m.rowOfT.saddle, saddle.column[j]);
            result.column[j] = saddle.column[j] - column * row[j];
        }
        result.ofT = -scale * column;
        result.rowOfT = {row, scale};
        return result;
    }

    static void eliminate(Diagonal& pivot, const OffDiagonal& lower, const Diagonal& inverse,
                          const OffDiagonal& upper)
    {
        const auto throughNeighbour = [&](const Vector& column)
        {
            Sum sum;
            sum.add(lower, column);
            return sum.value();
        };
        Vector product[4];
        for (int j = 0; j < 4; ++j)
        {
            product[j] = throughNeighbour({inverse.column[j], inverse.rowOfT.saddle[j]});
        }

        Vector last = upper.column()[3] * product[3];
        Float4 row;
        for (int j = 0; j < 3; ++j)
        {
            const Vector column = upper.a() * product[j] + upper.d()[j] * product[3];
            pivot.column[j] -= column.saddle;
            row[j] = column.t;
            last += upper.column()[j] * product[j];
        }
        pivot.column[3] -= last.saddle;
        row[3] = last.t;

        const Vector ofT = upper.onLast * product[3]
                           + upper.own * throughNeighbour({inverse.ofT, inverse.rowOfT.t});
        pivot.ofT -= ofT.saddle;
        pivot.rowOfT -= {row, ofT.t};
    }

private:
    static float dot(const Float4 a, const Float4 b) { return float(laneSum(a * b)); }
};

} // namespace collocated
} // namespace Foam
