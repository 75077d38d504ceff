// SPDX-License-Identifier: GPL-3.0-or-later

#include "Closure.H"

#include "KEpsilon.H"
#include "KOmegaSst.H"
#include "RealizableKEpsilon.H"
#include "SpalartAllmaras.H"
#include "processorTuning.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- The flow will answer a higher nut with a lower strain rate: wholly in a layer of constant
//  stress, and hardly where inertia rules. With none of that foreseen, the two overshoot in turn.
const scalar stressShare = 0.2;

//- Of the sources' own frequency: the inverse of a pseudo-time step
const scalar pseudoTimeShare = 0.1;

//- The Jacobian of the sources, less whatever in it would let a disturbance grow
PairBlock::Diagonal damping(const Rates& rates)
{
    const Pair own{-rates.first.slope[0], -rates.second.slope[1]};
    const Pair other{-rates.first.slope[1], -rates.second.slope[0]};
    const scalar feedback = other[0] * other[1];
    const scalar least =
        pseudoTimeShare * rates.frequency + (feedback > 0 ? std::sqrt(feedback) : 0);
    return {(own > 0 ? own : Pair{}) + least, other};
}

template<class Model>
class ClosureOf : public Closure
{
public:
    ClosureOf(const FaceMesh& faces, const dictionary& coefficients)
        : faces_(faces), model_(coefficients)
    {
    }

    ModelTraits traits() const override { return model_.traits(); }

    void freeze(const Pairs& x, const Surroundings& around) override
    {
        const vector none(Zero);
        slots_.resize(faces_.nSlots, {Frozen({Pair{}, tensor::zero, none, none, 0, 0}), 0});
        for (label i = 0; i < around.size; ++i)
        {
            const Pair here = x[around.first + i];
            // Without any wall, OpenFOAM's distance is a huge negative number
            const scalar y = around.wallDistance ? max(mag(around.wallDistance[i]), SMALL) : 0;
            Slot& slot = slots_[around.first + i];
            slot.frozen = model_.freeze(
                {here, around.gradU[i], around.gradient[0] ? around.gradient[0][i] : none,
                 around.gradient[1] ? around.gradient[1][i] : none, around.nu[i], y});
            slot.nut = around.nut ? around.nut[i] : model_.nut(here[0], here[1], slot.frozen).value;
        }
    }

    scalarField nut(const Pairs& x) const override
    {
        scalarField result(faces_.nSlots);
        const auto find = [&](const label begin, const label end)
        {
            for (label i = begin; i < end; ++i)
            {
                result[i] = model_.nut(x[i][0], x[i][1], slots_[i].frozen).value;
            }
        };
        find(0, faces_.nCells);
        find(faces_.halo.size(), faces_.nSlots);
        return result;
    }

    void linearise(Pairs& x, const std::vector<WallCell>& walls, const Terms& terms) const override
    {
        lineariseCells(x, terms);
        for (const WallCell& wall : walls)
        {
            const Dual k(x[wall.cell][0], Pair{1, 0});
            const scalar growth = std::log(k.value / wall.k);
            const auto grown = [&](const scalar start, const scalar exponent)
            {
                const scalar value = start * std::exp(exponent * growth);
                return Dual(value, (exponent * value / k.value) * k.slope);
            };
            const State now{k, grown(wall.scale, wall.scaleExponent),
                            grown(wall.production, wall.productionExponent), 1};
            x[wall.cell][1] = now.scale.value;
            store(wall.cell, now, model_.nut(k, now.scale, slots_[wall.cell].frozen).value, terms);
        }
        for (label i = faces_.halo.size(); i < faces_.nSlots; ++i)
        {
            terms.diffusivity[i] = model_.diffusivity(x[i], slots_[i].nut, slots_[i].frozen);
        }
    }

private:
    using Frozen = typename Model::Frozen;

    struct Slot
    {
        Frozen frozen;

        //- When the rest was frozen
        scalar nut;
    };

    COLLOCATED_KERNEL void lineariseCells(const Pairs& x, const Terms& terms) const
    {
        for (label cell = 0; cell < faces_.nCells; ++cell)
        {
            const Slot& slot = slots_[cell];
            const Dual k(x[cell][0], Pair{1, 0});
            const Dual scale(x[cell][1], Pair{0, 1});
            const Dual nut = model_.nut(k, scale, slot.frozen);
            const scalar before = slot.frozen.nu + slot.nut;
            const Dual strain = before / ((before - stressShare * slot.nut) + stressShare * nut);
            store(cell, {k, scale, slot.frozen.productionByNut * nut * strain * strain, strain},
                  nut.value, terms);
        }
    }

    void store(const label cell, const State& now, const scalar nut, const Terms& terms) const
    {
        const Frozen& frozen = slots_[cell].frozen;
        const Rates rates = model_.rates(now, frozen);
        terms.residual[cell] = volume_[cell] * Pair{rates.first.value, rates.second.value};
        terms.diagonal[cell] = PairBlock::scaled(damping(rates), mag(volume_[cell]));
        terms.diffusivity[cell] =
            model_.diffusivity(Pair{now.k.value, now.scale.value}, nut, frozen);
    }

    const FaceMesh& faces_;
    const scalarField& volume_ = faces_.mesh.V();
    const Model model_;
    std::vector<Slot> slots_;
};

template<class Model>
Closure* closureOf(const FaceMesh& faces, const dictionary& coefficients)
{
    return new ClosureOf<Model>(faces, coefficients);
}

} // namespace

std::unique_ptr<Closure> Closure::New(const word& model, const FaceMesh& faces,
                                      const dictionary& coefficients)
{
    static const std::map<word, Closure* (*)(const FaceMesh&, const dictionary&)> known{
        {"kEpsilon", closureOf<KEpsilon>},
        {"realizableKE", closureOf<RealizableKEpsilon>},
        {"kOmegaSST", closureOf<KOmegaSst>},
        {"SpalartAllmaras", closureOf<SpalartAllmaras>}};
    const auto found = known.find(model);
    return std::unique_ptr<Closure>(found == known.end() ? nullptr
                                                         : found->second(faces, coefficients));
}

} // namespace collocated
} // namespace Foam
