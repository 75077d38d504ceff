// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "blocks.H"

#include <cstring>

namespace Foam
{
namespace collocated
{

//- An off-diagonal coefficient of a vector and a scalar
//      [ a I  g ]
//      [ d^T  l ]
class SaddleCoeff
{
public:
    SaddleCoeff() = default;

    //- From (g, l) and (d, a)
    SaddleCoeff(const Float4 column, const Float4 row) : column_(column), row_(row) {}

    //- (g, l)
    Float4 column() const { return column_; }

    //- In the first three lanes
    Float4 d() const { return row_; }

    float a() const { return row_[3]; }

    void operator+=(const SaddleCoeff& other)
    {
        column_ += other.column_;
        row_ += other.row_;
    }

private:
    Float4 column_;
    Float4 row_;
};

//- The same where d = g, in 20 bytes for 32. Reading the matrix is what a sweep waits for.
class SymmetricSaddleCoeff
{
public:
    SymmetricSaddleCoeff() = default;
    SymmetricSaddleCoeff(const Float4 column, const Float4 row) : a_(row[3]) { setColumn(column); }

    Float4 column() const
    {
        Float4 result;
        std::memcpy(&result, column_, sizeof(column_));
        return result;
    }

    Float4 d() const { return column(); }
    float a() const { return a_; }

    void operator+=(const SymmetricSaddleCoeff& other)
    {
        setColumn(column() + other.column());
        a_ += other.a_;
    }

private:
    void setColumn(const Float4 column) { std::memcpy(column_, &column, sizeof(column_)); }

    float column_[4];
    float a_;
};

//- A full 4 x 4 matrix
struct SaddleDiagonal
{
    Float4 column[4];

    void operator+=(const SaddleDiagonal& other)
    {
        for (int j = 0; j < 4; ++j)
        {
            column[j] += other.column[j];
        }
    }
};

//- A vector and a scalar, coupled as in a saddle-point system
template<class Coeff>
struct SaddleBlock
{
    using Real = float;
    using Vector = Float4;
    using OffDiagonal = Coeff;
    using Diagonal = SaddleDiagonal;
    static constexpr int width = 4;

    //- The dot product d.x is summed across its lanes once a row, not once an entry
    struct Sum
    {
        Float4 fromScalar{};
        Float4 fromVector{};
        Float4 dot{};

        void add(const OffDiagonal& coeff, const Float4 x)
        {
            fromScalar += coeff.column() * x[3];
            fromVector += coeff.a() * x;
            dot += coeff.d() * x;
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

    template<class AnyCoeff>
    static void subtract(Diagonal& m, const AnyCoeff& coeff)
    {
        const Float4 d = coeff.d();
        m.column[0] -= Float4{coeff.a(), 0, 0, d[0]};
        m.column[1] -= Float4{0, coeff.a(), 0, d[1]};
        m.column[2] -= Float4{0, 0, coeff.a(), d[2]};
        m.column[3] -= coeff.column();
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
            const Float4 coupling = coeff.column() * coeff.d();
            momentumAlong -= onLine * coeff.a();
            pressureAlong -= onLine * coeff.column()[3];
            momentumAcross -= (1 - onLine) * coeff.a();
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
            pivot.column[j] -= product.column[j] * upper.a() + product.column[3] * upper.d()[j];
        }
        pivot.column[3] -= times(product, upper.column());
    }
};

} // namespace collocated
} // namespace Foam
