// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "lduMatrix.H"
#include "openFoamVersions.H"

namespace Foam
{
namespace collocated
{

//- Line-by-line TDMA as an OpenFOAM smoother. A line follows the connections that are
//  among the two strongest of both their cells, so no mesh structure is needed.
class LineTdma : public lduMatrix::smoother
{
public:
    TypeName("lineTDMA");

    LineTdma(const word& fieldName, const lduMatrix& matrix,
             const FieldField<Field, scalar>& interfaceBouCoeffs,
             const FieldField<Field, scalar>& interfaceIntCoeffs,
             const lduInterfaceFieldPtrsList& interfaces COLLOCATED_SMOOTHER_CONTROLS);

    void smooth(solveScalarField& psi, const scalarField& source, direction cmpt,
                label nSweeps) const override;
    void scalarSmooth(solveScalarField& psi, const solveScalarField& source, direction cmpt,
                      label nSweeps) const override;

private:
    //- A cell of a line, with its factorised row
    struct LineCell
    {
        label cell;
        //- Coefficient of the cell before; zero at the start of a line
        scalar lower;
        //- Coefficient of the cell after, over the pivot
        scalar upper;
        scalar inversePivot;
    };

    List<FixedList<label, 2>> strongestFaces() const;
    void traceLines();

    //- The lines, end to end
    DynamicList<LineCell> lineCells_;
    DynamicList<label> lineStart_;
};

} // namespace collocated
} // namespace Foam
