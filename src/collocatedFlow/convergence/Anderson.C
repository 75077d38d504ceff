// SPDX-License-Identifier: GPL-3.0-or-later

#include "Anderson.H"

#include "processorTuning.H"
#include "sumOverRows.H"

namespace Foam
{
namespace collocated
{

namespace
{

const Float4 vectorLanes{1, 1, 1, 0};

//- sum = factors[0] terms[0] + ..., a few values at a time so that each is read once. The sum may
//  be the first of the terms.
template<class Value>
COLLOCATED_KERNEL void combine(std::vector<Value>& sum, const std::vector<float>& factors,
                               const std::vector<const Value*>& terms)
{
    const std::size_t run = 2048 / sizeof(Value);
    Value* result = sum.data();
    for (std::size_t begin = 0; begin < sum.size(); begin += run)
    {
        const std::size_t end = std::min(begin + run, sum.size());
        for (std::size_t j = 0; j < terms.size(); ++j)
        {
            const float factor = factors[j];
            const Value* term = terms[j];
            for (std::size_t i = begin; i < end; ++i)
            {
                result[i] = (j > 0 ? result[i] : Value{}) + factor * term[i];
            }
        }
    }
}

using Step = Anderson::Step;

//- Every part of a step but the flow, whose values are of another type
std::vector<float> Step::*const plainParts[] = {&Step::transported, &Step::flux, &Step::force,
                                                &Step::turbulence};

template<class Part>
void combine(Part Step::*part, Step& sum, const std::vector<float>& factors,
             const std::vector<const Step*>& steps)
{
    std::vector<const typename Part::value_type*> terms;
    terms.reserve(steps.size());
    for (const Step* step : steps)
    {
        terms.push_back((step->*part).data());
    }
    combine(sum.*part, factors, terms);
}

void combine(Step& sum, const std::vector<float>& factors, const std::vector<const Step*>& steps)
{
    combine(&Step::flow, sum, factors, steps);
    for (const auto part : plainParts)
    {
        combine(part, sum, factors, steps);
    }
}

//- The scalar products of pairs of steps, over the parts that are minimised. Collective.
scalarField products(const std::vector<std::pair<const Step*, const Step*>>& pairs)
{
    const auto n = label(pairs.size());
    const auto ofFlow = [&](const label which, const label cell)
    { return vectorLanes * pairs[which].first->flow[cell] * pairs[which].second->flow[cell]; };
    const auto ofScalar = [&](const label which, const label cell)
    { return pairs[which].first->transported[cell] * pairs[which].second->transported[cell]; };
    const Step& any = *pairs[0].first;
    const scalarField inFlow(sumsOverRows(n, label(any.flow.size()), ofFlow));
    return scalarField(inFlow + sumsOverRows(n, label(any.transported.size()), ofScalar));
}

} // namespace

void Anderson::reset()
{
    columns_.clear();
    gram_.clear();
    started_ = false;
}

void Anderson::addColumn(const Step& proposal)
{
    combine(pending_.change, {-1, 1}, {&pending_.change, &proposal});
    combine(pending_.shift, {1, 1}, {&pending_.shift, &proposal});
    columns_.push_back(std::move(pending_));
    pending_ = Column();
}

scalarField Anderson::findProducts(const Step& proposal)
{
    const auto n = label(columns_.size());
    std::vector<std::pair<const Step*, const Step*>> pairs;
    for (const Column& column : columns_)
    {
        pairs.emplace_back(&column.change, &columns_.back().change);
        pairs.emplace_back(&column.change, &proposal);
    }
    const scalarField dots(products(pairs));
    gram_.emplace_back();
    scalarField withProposal(n);
    for (label j = 0; j < n; ++j)
    {
        gram_.back().push_back(dots[2 * j]);
        withProposal[j] = dots[2 * j + 1];
    }
    return withProposal;
}

// Least squares by the normal equations, scaled to a unit diagonal and
// regularised at the level of the single-precision data
scalarField Anderson::mixture(const scalarField& withProposal) const
{
    const scalar regularisation = 1e-5;
    const auto n = label(columns_.size());
    scalarField scale(n);
    scalarField gamma(n);
    scalarSquareMatrix normal(n, Zero);
    for (label i = 0; i < n; ++i)
    {
        scale[i] = 1 / std::sqrt(gram_[i][i] + ROOTVSMALL);
        gamma[i] = scale[i] * withProposal[i];
        for (label j = 0; j < i; ++j)
        {
            normal(i, j) = normal(j, i) = scale[i] * scale[j] * gram_[i][j];
        }
        normal(i, i) = 1 + regularisation;
    }
    if (!std::isfinite(sum(gamma)))
    {
        return scalarField(n, 0.0);
    }
    LUsolve(normal, gamma);
    gamma *= scale;
    return gamma;
}

// While a front travels the steps do not shrink, and the least step lies where it came from.
// Reversing would stall the iteration there.
bool Anderson::reverses(const Step& shift, const Step& proposal)
{
    const scalar reversal = 0.8;
    const scalarField dots(products({{&proposal, &shift}, {&proposal, &proposal}}));
    return dots[0] < -reversal * dots[1];
}

void Anderson::findShift(const scalarField& gamma)
{
    std::vector<float> factors;
    std::vector<const Step*> terms;
    forAll(gamma, j)
    {
        factors.push_back(float(-gamma[j]));
        terms.push_back(&columns_[j].shift);
    }
    if (columns_.size() < depth_)
    {
        pending_.shift = columns_.back().shift;
        combine(pending_.shift, factors, terms);
        return;
    }
    // The oldest column gives up its storage
    combine(columns_.front().shift, factors, terms);
    pending_ = std::move(columns_.front());
    columns_.pop_front();
    gram_.pop_front();
    for (auto& row : gram_)
    {
        row.pop_front();
    }
}

void Anderson::accelerate(Step& step)
{
    if (started_)
    {
        addColumn(step);
        findShift(mixture(findProducts(step)));
    }
    if (!started_ || reverses(pending_.shift, step))
    {
        pending_.shift.flow.assign(step.flow.size(), Float4{});
        for (const auto part : plainParts)
        {
            (pending_.shift.*part).assign((step.*part).size(), 0);
        }
    }
    started_ = true;
    pending_.change.flow = step.flow;
    pending_.change.transported = step.transported;
    combine(step, {1, 1}, {&step, &pending_.shift});
}

} // namespace collocated
} // namespace Foam
