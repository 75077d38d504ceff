// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FunctionEntry.H"
#include "ScalarEquation.H"
#include "fvMatrices.H"

namespace Foam
{
namespace collocated
{

//- The equation of a function object such as scalarTransport, which the object itself assembles
class FunctionObjectEquation : public ScalarEquation
{
public:
    //- Whether the object is active, and solves a steady equation for one phase
    static bool appliesTo(const fvMesh& mesh, const FunctionEntry& function);

    FunctionObjectEquation(const FaceMesh& faces, const FunctionEntry& function);

    const volScalarField& field() const override { return field_; }
    const CorrectionSystem<scalar>& assembleUnrelaxed() override;
    bool hasOptions() const override { return hasOptions_; }
    void correct(scalarField& correction) override;

    //- OpenFOAM has already cut those cells out of the matrix
    const labelList& fixedCells() const override { return labelList::null(); }

private:
    void takeCoefficients(const fvScalarMatrix& equation);
    void takeRowSums(const fvScalarMatrix& equation);
    void makeMonotone();
    void measureTerms();

    const FaceMesh& faces_;
    functionObject& object_;
    volScalarField& field_;
    const bool hasOptions_;
    CorrectionSystem<scalar> system_;
};

} // namespace collocated
} // namespace Foam
