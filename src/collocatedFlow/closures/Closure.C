// SPDX-License-Identifier: GPL-3.0-or-later

#include "Closure.H"

#include "KEpsilon.H"
#include "KOmega.H"
#include "KOmegaSst.H"
#include "RealizableKEpsilon.H"
#include "RngKEpsilon.H"
#include "SpalartAllmaras.H"
#include "processorTuning.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- The flow responds to a higher nut with a lower strain rate: wholly in a layer of constant
//  stress, and hardly where inertia rules. If the Jacobian omits that, the two overshoot in turn.
const scalar stressShare = 0.2;

//- Of the sources' own frequency: the inverse of a pseudo-time step
const scalar pseudoTimeShare = 0.1;

//- The terms of a few cells, for a unit volume
struct LaneTerms
{
    LaneTerms(const Rates& rates, const Diffusivities& diffusivities)
        : rates(rates), diffusivities(diffusivities)
    {
        // The Jacobian omits the terms that would reduce its diagonal, such as production
        const Lanes feedback = larger(rates.first.bySecond * rates.second.byFirst, 0);
        const Lanes least = pseudoTimeShare * rates.frequency + root(feedback);
        firstDamping = larger(-rates.first.byFirst, 0) + least;
        secondDamping = larger(-rates.second.bySecond, 0) + least;
    }

    void store(const int lane, const label cell, const scalar volume,
               const Closure::Terms& terms) const
    {
        terms.residual[cell] = volume * Pair{rates.first.value[lane], rates.second.value[lane]};
        terms.diagonal[cell] = {mag(volume) * Pair{firstDamping[lane], secondDamping[lane]},
                                -mag(volume)
                                    * Pair{rates.first.bySecond[lane], rates.second.byFirst[lane]}};
        terms.diffusivity[cell] = Pair{diffusivities.first[lane], diffusivities.second[lane]};
    }

    Rates rates;
    Diffusivities diffusivities;
    Lanes firstDamping;
    Lanes secondDamping;
};

//- One field in the slots of a group. Beyond the last slot, that one is repeated.
Lanes lanesOf(const Pairs& x, const int field, const label group)
{
    const auto last = label(x.size()) - 1;
    return Lanes::of([&](const int lane)
                     { return x[min(Lanes::size * group + lane, last)][field]; });
}

template<class Model>
class ClosureOf : public Closure
{
public:
    ClosureOf(const FaceMesh& faces, Coefficients& coefficients)
        : faces_(faces), model_(coefficients)
    {
    }

    ModelTraits traits() const override { return model_.traits(); }

    void freeze(const Pairs& x, const Inputs& inputs) override
    {
        const vector none(Zero);
        groups_.resize(groupsUpTo(faces_.nSlots));
        for (label i = 0; i < inputs.size; ++i)
        {
            const label slot = inputs.first + i;
            const int lane = slot % Lanes::size;
            Group& group = groups_[slot / Lanes::size];
            group.frozen.nu.set(lane, inputs.nu[i]);
            group.frozen.productionByNut.set(lane,
                                             inputs.gradU[i] && dev(twoSymm(inputs.gradU[i])));

            // Without any wall, OpenFOAM's distance is a huge negative number
            const scalar y = inputs.wallDistance ? max(mag(inputs.wallDistance[i]), SMALL) : 0;
            model_.freeze({x[slot], inputs.gradU[i],
                           inputs.gradient[0] ? inputs.gradient[0][i] : none,
                           inputs.gradient[1] ? inputs.gradient[1][i] : none, inputs.nu[i], y},
                          group.frozen, lane);
        }
        forEachNut(x, inputs.first, inputs.first + inputs.size,
                   [&](const label slot, const scalar nut)
                   {
                       groups_[slot / Lanes::size].nut.set(
                           slot % Lanes::size, inputs.nut ? inputs.nut[slot - inputs.first] : nut);
                   });
    }

    scalarField nut(const Pairs& x) const override
    {
        scalarField result(faces_.nSlots);
        forEachNut(x, 0, faces_.nSlots,
                   [&](const label slot, const scalar nut) { result[slot] = nut; });
        return result;
    }

    void linearise(Pairs& x, const std::vector<WallCell>& walls, const Terms& terms) const override
    {
        lineariseCells(x, terms);
        lineariseWalls(x, walls, terms);
        for (label slot = faces_.halo.size(); slot < faces_.nSlots; ++slot)
        {
            const int lane = slot % Lanes::size;
            const Group& group = groups_[slot / Lanes::size];
            const Diffusivities all = model_.diffusivities(x[slot][0], group.nut, group.frozen);
            terms.diffusivity[slot] = Pair{all.first[lane], all.second[lane]};
        }
    }

private:
    //- As many slots as there are lanes
    struct Group
    {
        typename Model::Frozen frozen;

        //- When the rest was frozen
        Lanes nut;
    };

    static label groupsUpTo(const label end) { return (end + Lanes::size - 1) / Lanes::size; }

    template<class Use>
    COLLOCATED_KERNEL void forEachNut(const Pairs& x, const label begin, const label end,
                                      Use use) const
    {
        for (label g = begin / Lanes::size; g < groupsUpTo(end); ++g)
        {
            const Lanes nut =
                model_.nut(lanesOf(x, 0, g), lanesOf(x, 1, g), groups_[g].frozen).value;
            for (label slot = max(begin, g * Lanes::size); slot < min(end, (g + 1) * Lanes::size);
                 ++slot)
            {
                use(slot, nut[slot % Lanes::size]);
            }
        }
    }

    LaneTerms termsOf(const State& now, const Lanes& nut, const Group& group) const
    {
        return {model_.rates(now, group.frozen),
                model_.diffusivities(now.k.value, nut, group.frozen)};
    }

    COLLOCATED_KERNEL void lineariseCells(const Pairs& x, const Terms& terms) const
    {
        for (label g = 0; g < groupsUpTo(faces_.nCells); ++g)
        {
            const Group& group = groups_[g];
            const Dual k(lanesOf(x, 0, g), 1, 0);
            const Dual scale(lanesOf(x, 1, g), 0, 1);
            const Dual nut = model_.nut(k, scale, group.frozen);
            const Lanes before = group.frozen.nu + group.nut;
            const Dual strain = before / ((before - stressShare * group.nut) + stressShare * nut);
            const Dual production = group.frozen.productionByNut * nut * strain * strain;
            const LaneTerms found = termsOf({k, scale, production, strain}, nut.value, group);
            for (int lane = 0; lane < Lanes::size; ++lane)
            {
                const label cell = g * Lanes::size + lane;
                if (cell < faces_.nCells)
                {
                    found.store(lane, cell, volume_[cell], terms);
                }
            }
        }
    }

    COLLOCATED_KERNEL void lineariseWalls(Pairs& x, const std::vector<WallCell>& walls,
                                          const Terms& terms) const
    {
        for (const WallCell& wall : walls)
        {
            const scalar now = x[wall.cell][0];
            const scalar growth = std::log(now / wall.k);
            const auto grown = [&](const scalar start, const scalar exponent)
            {
                const scalar value = start * std::exp(exponent * growth);
                return Dual(value, exponent * value / now);
            };
            const State state{Dual(now, 1), grown(wall.scale, wall.scaleExponent),
                              grown(wall.production, wall.productionExponent), Lanes(1)};
            x[wall.cell][1] = state.scale.value[0];
            const Group& group = groups_[wall.cell / Lanes::size];
            termsOf(state, model_.nut(state.k, state.scale, group.frozen).value, group)
                .store(wall.cell % Lanes::size, wall.cell, volume_[wall.cell], terms);
        }
    }

    const FaceMesh& faces_;
    const scalarField& volume_ = faces_.mesh.V();
    const Model model_;
    std::vector<Group> groups_;
};

template<class Model>
Closure* closureOf(const FaceMesh& faces, Coefficients& coefficients)
{
    return new ClosureOf<Model>(faces, coefficients);
}

} // namespace

std::unique_ptr<Closure> Closure::New(const word& model, const FaceMesh& faces,
                                      Coefficients& coefficients)
{
    static const std::map<word, Closure* (*)(const FaceMesh&, Coefficients&)> known{
        {"kEpsilon", closureOf<KEpsilon>},       {"realizableKE", closureOf<RealizableKEpsilon>},
        {"RNGkEpsilon", closureOf<RngKEpsilon>}, {"kOmega", closureOf<KOmega>},
        {"kOmegaSST", closureOf<KOmegaSst>},     {"SpalartAllmaras", closureOf<SpalartAllmaras>}};
    const auto found = known.find(model);
    return std::unique_ptr<Closure>(found == known.end() ? nullptr
                                                         : found->second(faces, coefficients));
}

} // namespace collocated
} // namespace Foam
