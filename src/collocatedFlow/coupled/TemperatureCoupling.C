// SPDX-License-Identifier: GPL-3.0-or-later

#include "TemperatureCoupling.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- The unit of T follows the fields only by such factors, as each change ends Anderson's history
const scalar unitHysteresis = 3;

} // namespace

TemperatureCoupling::TemperatureCoupling(FlowEquations& equations, Scalar& temperature)
    : flow_(equations.flow()), faces_(flow_.faces), boundary_(equations.boundary()),
      force_(equations.force()), correction_(equations.pressureCorrection()),
      buoyancy_(*flow_.buoyancy()), temperature_(temperature),
      pressurePerDensity_(flow_.p.boundaryField().size())
{
    for (const label patchi : faces_.physicalPatches)
    {
        if (flow_.p.boundaryField()[patchi].fixesValue())
        {
            pressurePerDensity_[patchi] = buoyancy_.pressurePerDensity(patchi);
        }
    }
}

bool TemperatureCoupling::assemble()
{
    temperature_.assemble(1);
    findBoundarySlopes();
    return findScales();
}

void TemperatureCoupling::findBoundarySlopes()
{
    boundarySlopes_ = scalarField(faces_.nFaces - faces_.nTwoSided, 0.0);
    for (const label patchi : faces_.physicalPatches)
    {
        const scalarField& ofDensity = pressurePerDensity_[patchi];
        if (ofDensity.empty())
        {
            continue;
        }
        const fvPatchScalarField& T = buoyancy_.T.boundaryField()[patchi];
        const scalarField followsCell(T.valueInternalCoeffs(T.patch().weights()));
        forAll(ofDensity, i)
        {
            const label face = faces_.patchStart[patchi] + i;
            boundarySlopes_[face - faces_.nTwoSided] =
                boundary_[face].pressureFixed * buoyancy_.properties.beta
                * (0.5 * (1 + followsCell[i]) * buoyancy_.ghAcross(face)
                   - followsCell[i] * ofDensity[i]);
        }
    }
}

// A heater has yet to spread T at the start, but its flow of heat gives the speed of a plume
bool TemperatureCoupling::findScales()
{
    const scalar height = buoyancy_.height();
    const scalarField& V = flow_.mesh.V();
    const scalar heating = equation().system().sumMagResidual() / gSum(V);
    const scalar spread = buoyancy_.spread();
    buoyantSpeed_ = max(buoyancy_.freeFallSpeed(spread),
                        std::cbrt(sqr(buoyancy_.freeFallSpeed(1)) * heating * height));

    const scalar diffusiveSpeed = gMax(flow_.turbulence().nu()().primitiveField()) / height;
    const scalar speed =
        max(max(buoyantSpeed_, diffusiveSpeed), std::sqrt(gMax(magSqr(flow_.U.primitiveField()))));
    const scalar roundOff = ROOTSMALL * (mag(buoyancy_.meanTemperature()) + 1);
    const scalar wanted = max(max(spread, heating * height / speed), roundOff) / speed;
    if (wanted < unitHysteresis * unit_ && unit_ < unitHysteresis * wanted)
    {
        return true;
    }
    unit_ = wanted;
    return false;
}

template<class Coeff>
void TemperatureCoupling::addTo(BlockMatrix<BorderedBlock<Coeff>>& matrix, const Hierarchy& levels,
                                const scalarField& pseudoTime, const scalar diagonalScale,
                                const scalar areaScale) const
{
    const CorrectionSystem<scalar>& heat = equation().system();
    const scalarField& T = equation().values();
    const scalar a = 1 / diagonalScale;
    const scalar ofGradient = a * temperature_.timeScheme().implicitness() / unit_;
    const vector down = cmptMultiply(faces_.solved, buoyancy_.properties.beta * buoyancy_.g);

    for (label cell = 0; cell < faces_.nCells; ++cell)
    {
        vector force(Zero);
        vector gradient(Zero);
        scalar outflow = 0;
        for (const FaceMesh::Side& side : faces_.sidesOf(cell))
        {
            const label face = side.face();
            const scalar slope = unit_ * imbalanceSlope(face);
            const scalar share = force_.shareOfFarSide(side);
            const scalar byFace = scalar(2 * side.isNeighbour() - 1) * correction_.coefficient(face)
                                  * slope / areaScale;
            force += (mag(share) * slope) * faces_.area[face];
            outflow += byFace;
            if (face < faces_.nTwoSided)
            {
                gradient += (share * (T[side.other] - T[cell])) * faces_.area[face];
                BorderedCoeff<Coeff>& coeff =
                    matrix.offDiagonal[levels.entryOfHalfFace()[side.half]];
                coeff.onLast += float(0.5 * byFace);
                coeff.own -= float(a * heat.neighbourCoeffs[side.half]);
            }
        }

        // An unstable stratification would make the matrix indefinite, and draw the iteration to
        // steady states that no flow keeps
        gradient -= max(gradient & down, scalar(0)) / (magSqr(down) + ROOTVSMALL) * down;

        BorderedDiagonal& diagonal = matrix.diagonal[cell];
        diagonal.ofT = toLanes(a * cmptMultiply(faces_.solved, force), outflow);
        diagonal.rowOfT = {toLanes(ofGradient * cmptMultiply(faces_.solved, gradient), 0),
                           float(a * (heat.rowSum[cell] + pseudoTime[cell]))};
    }
    for (const label cell : temperature_.fixedCells())
    {
        matrix.diagonal[cell].rowOfT.t = float(pinningFactor);
    }
}

template void TemperatureCoupling::addTo(BlockMatrix<BorderedBlock<SaddleCoeff>>&, const Hierarchy&,
                                         const scalarField&, scalar, scalar) const;
template void TemperatureCoupling::addTo(BlockMatrix<BorderedBlock<SymmetricSaddleCoeff>>&,
                                         const Hierarchy&, const scalarField&, scalar,
                                         scalar) const;

void TemperatureCoupling::contributeTo(Anderson::Step& step, const std::vector<float>& change) const
{
    for (label face = 0; face < faces_.nFaces; ++face)
    {
        const label owner = faces_.owner[face];
        const label other = face < faces_.nTwoSided ? faces_.neighbour[face] : owner;
        step.flux[face] -= float(correction_.coefficient(face) * imbalanceSlope(face) * unit_ * 0.5
                                 * (change[owner] + change[other]));
    }

    step.transported.assign(change.begin(), change.begin() + faces_.nCells);
}

template<class Change>
scalarField TemperatureCoupling::heatTakenBy(Change change, const scalarField& pseudoTime) const
{
    const CorrectionSystem<scalar>& heat = equation().system();
    scalarField values(faces_.nSlots);
    scalarField counts(faces_.nSlots, 0.0);
    for (label cell = 0; cell < faces_.nCells; ++cell)
    {
        values[cell] = change(cell);
        counts[cell] = 1;
    }
    UIndirectList<scalar>(values, temperature_.fixedCells()) = 0;
    UIndirectList<scalar>(counts, temperature_.fixedCells()) = 0;
    faces_.halo.exchange(values);

    scalarField sums(flow_.regions.size(), 0.0);
    for (label cell = 0; cell < faces_.nCells; ++cell)
    {
        sums[flow_.regions.of(cell)] += (heat.rowSum[cell] + pseudoTime[cell]) * values[cell];
    }
    for (label face = 0; face < faces_.nTwoSided; ++face)
    {
        const label own = faces_.owner[face];
        const label nei = faces_.neighbour[face];
        sums[flow_.regions.of(own)] += (counts[own] * heat.neighbourCoeffs[2 * face]
                                        - counts[nei] * heat.neighbourCoeffs[2 * face + 1])
                                       * (values[own] - values[nei]);
    }
    sumOverRanks(sums);
    return sums;
}

void TemperatureCoupling::balanceHeat(Anderson::Step& step, const scalarField& pseudoTime) const
{
    const Regions& regions = flow_.regions;
    const auto change = [&](const label cell) { return changeIn(step, cell); };
    const scalarField& residual = equation().system().residual;
    const scalarField missing(
        regions.sumOf<scalar>([&](const label cell) { return residual[cell]; })
        - heatTakenBy(change, pseudoTime));
    scalarField shifts(missing / (heatTakenBy([](label) { return 1.0; }, pseudoTime) + ROOTVSMALL));

    const scalarField mean(regions.meanOf(change));
    forAll(shifts, region)
    {
        shifts[region] =
            temperature_.insulatedRegions().keepsContent(region) ? -mean[region] : shifts[region];
    }
    for (label cell = 0; cell < faces_.nCells; ++cell)
    {
        const scalar shift = shifts[regions.of(cell)];
        step.transported[cell] += float(shift / unit_);
        step.flow[cell][3] -= float(buoyancy_.properties.beta * buoyancy_.gh(cell) * shift);
    }
}

void TemperatureCoupling::apply(const Anderson::Step& step)
{
    scalarField correction(faces_.nCells);
    forAll(correction, cell)
    {
        correction[cell] = changeIn(step, cell);
    }
    temperature_.correct(correction);
    buoyancy_.updateDensity();
}

void TemperatureCoupling::report(const GcrOutcome& outcome, ResidualLog& log) const
{
    const CorrectionSystem<scalar>& system = equation().system();
    const scalar initial = system.norms(faces_, buoyancy_.T).normalised();
    log.reportScalar(solverPerformance("coupled", buoyancy_.T.name(), initial,
                                       outcome.reduction * initial, outcome.nIterations),
                     system);
}

} // namespace collocated
} // namespace Foam
