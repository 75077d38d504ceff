// SPDX-License-Identifier: GPL-3.0-or-later

#include "Anderson.H"

#include "Krylov.H"

namespace Foam
{
namespace collocated
{

namespace
{

scalar dotOfVectors(const std::vector<Float4>& a, const std::vector<Float4>& b)
{
    const Float4 vectorLanes{1, 1, 1, 0};
    return sumOverRows(label(a.size()), [&](const label i) { return vectorLanes * a[i] * b[i]; });
}

template<class Value>
void addMultiple(std::vector<Value>& sum, const float factor, const std::vector<Value>& term)
{
    for (std::size_t i = 0; i < sum.size(); ++i)
    {
        sum[i] += factor * term[i];
    }
}

void addMultiple(Anderson::Step& sum, const float factor, const Anderson::Step& term)
{
    addMultiple(sum.cells, factor, term.cells);
    addMultiple(sum.auxiliary, factor, term.auxiliary);
}

} // namespace

void Anderson::forget()
{
    columns_.clear();
    gram_.clear();
    started_ = false;
}

void Anderson::addColumn(const Step& proposal)
{
    for (std::size_t i = 0; i < proposal.cells.size(); ++i)
    {
        pending_.change[i] = proposal.cells[i] - pending_.change[i];
    }
    addMultiple(pending_.shift, 1, proposal);
    columns_.push_back(std::move(pending_));
    pending_ = Column();

    gram_.emplace_back();
    for (const Column& column : columns_)
    {
        gram_.back().push_back(dotOfVectors(column.change, columns_.back().change));
    }
}

// Least squares by the normal equations, scaled to a unit diagonal and
// regularised at the level of the single-precision data
scalarField Anderson::mixture(const Step& proposal)
{
    const scalar regularisation = 1e-5;
    const auto n = label(columns_.size());
    scalarField scale(n);
    scalarField gamma(n);
    scalarSquareMatrix normal(n, Zero);
    for (label i = 0; i < n; ++i)
    {
        scale[i] = 1 / std::sqrt(gram_[i][i] + ROOTVSMALL);
        gamma[i] = scale[i] * dotOfVectors(columns_[i].change, proposal.cells);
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

void Anderson::accelerate(Step& step)
{

    if (started_)
    {
        addColumn(step);
    }
    started_ = true;
    const scalarField gamma(columns_.empty() ? scalarField() : mixture(step));

    // The oldest column gives up its storage, and its own term starts the sum
    label first = 0;
    if (columns_.size() == depth_)
    {
        pending_ = std::move(columns_.front());
        columns_.pop_front();
        gram_.pop_front();
        for (auto& row : gram_)
        {
            row.pop_front();
        }
        addMultiple(pending_.shift, float(-1 - gamma[first++]), pending_.shift);
    }
    else
    {
        pending_.shift.cells.assign(step.cells.size(), Float4{});
        pending_.shift.auxiliary.assign(step.auxiliary.size(), 0);
    }
    for (const Column& column : columns_)
    {
        addMultiple(pending_.shift, float(-gamma[first++]), column.shift);
    }

    // While a front travels the steps do not shrink, and the least step lies where it came from.
    // Reversing would stall the iteration there, so the proposal stands.
    const scalar reversal = -0.8;
    if (dotOfVectors(step.cells, pending_.shift.cells)
        < reversal * dotOfVectors(step.cells, step.cells))
    {
        addMultiple(pending_.shift, -1, pending_.shift);
    }
    pending_.change = step.cells;
    addMultiple(step, 1, pending_.shift);
}

} // namespace collocated
} // namespace Foam
