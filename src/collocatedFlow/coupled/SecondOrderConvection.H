// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "BlockMatrix.H"
#include "FaceMesh.H"

namespace Foam
{
namespace collocated
{

//- What linear-upwind convection has beyond the upwind matrix, as an operator on U':
//      sum F (x_f - x_upwind) . grad U'_upwind
//  Left to the outer iteration, it makes vortices and wakes settle only slowly.
class SecondOrderConvection
{
public:
    //- Of the internal faces, times `factor`
    SecondOrderConvection(const FaceMesh& faces, const scalarField& flux, scalar factor);

    //- Adds the matrix and this operator, times `change`, to `product`. The matrix's divergence
    //  coefficients are those of Gauss's gradient too, so one pass over it serves both.
    //  `lanes` is 1 for the unknowns that this operator applies to, and 0 for the others.
    template<class Block, class Vector>
    void addProductWith(const BlockMatrix<Block>& matrix, const Vector& lanes,
                        std::vector<Vector>& change, std::vector<Vector>& product) const
    {
        const auto addRow = [&](const label row, Vector sum)
        {
            Vector slope[3] = {};
            const auto addToSlope = [&](const label entry)
            {
                const Vector rise = change[matrix.graph.column[entry]] - change[row];
                const Float4 area = matrix.offDiagonal[entry].d();
                for (int j = 0; j < 3; ++j)
                {
                    slope[j] += area[j] * rise;
                }
            };
            matrix.graph.forEachEntry(row, addToSlope);
            for (label i = firstOutflow_[row]; i < firstOutflow_[row + 1]; ++i)
            {
                const float* reach = outflows_[i].reach;
                const Vector carried =
                    lanes * (reach[0] * slope[0] + reach[1] * slope[1] + reach[2] * slope[2]);
                sum += carried;
                product[outflows_[i].downwind] -= carried;
            }
            product[row] += sum;
        };
        matrix.multiply(change, addRow);
    }

private:
    //- A face, as its upwind cell has it
    struct Outflow
    {
        label downwind;

        //- F (x_f - x_upwind)/V_upwind
        float reach[3];
    };

    labelList firstOutflow_;
    Buffer<Outflow> outflows_;
};

} // namespace collocated
} // namespace Foam
