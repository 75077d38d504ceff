// SPDX-License-Identifier: GPL-3.0-or-later

#include "Halo.H"

#include "cyclicAMIPolyPatch.H"
#include "cyclicPolyPatch.H"
#include "fvMesh.H"
#include "processorPolyPatch.H"
#include "transform.H"

#include <algorithm>
#include <map>
#include <numeric>

namespace Foam
{
namespace collocated
{

namespace
{

template<class Type, class Real>
void rotateInPlace(const tensor& rotation, Real* components)
{
    Type value;
    std::copy_n(components, int(Type::nComponents), value.v_);
    value = transform(rotation, value);
    std::copy_n(value.v_, int(Type::nComponents), components);
}

} // namespace

Halo::Halo(const fvMesh& mesh, const boolList& isCoupled) : nCells_(mesh.nCells()), size_(nCells_)
{
    labelList sideOfPatch(mesh.boundary().size(), -1);
    for (const fvPatch& patch : mesh.boundary())
    {
        if (!isCoupled[patch.index()])
        {
            continue;
        }
        const auto& coupled = refCast<const coupledPolyPatch>(patch.patch());
        Side side;
        side.cells = patch.faceCells();
        side.start = size_;
        side.rotates = !coupled.parallel();
        if (side.rotates)
        {
            side.rotation = coupled.forwardT()[0];
        }

        side.ami = dynamic_cast<const cyclicAMIPolyPatch*>(&coupled);
        if (const auto* processor = dynamic_cast<const processorPolyPatch*>(&coupled))
        {
            side.rank = processor->neighbProcNo();
            side.tag = processor->tag();
        }
        else
        {
            side.partner = side.ami ? side.ami->neighbPatchID()
                                    : refCast<const cyclicPolyPatch>(coupled).neighbPatchID();
        }
        size_ += patch.size();
        sideOfPatch[patch.index()] = label(sides_.size());
        sides_.push_back(side);
    }

    for (Side& side : sides_)
    {
        side.partner = side.rank < 0 ? sideOfPatch[side.partner] : -1;
    }
}

Halo::Halo(const Halo& fine, const label nAggregates, labelList& coarseOf)
    : sides_(fine.sides_), nCells_(nAggregates), size_(nAggregates)
{
    std::vector<double> aggregateOf(fine.size_);
    std::copy_n(coarseOf.begin(), fine.nCells_, aggregateOf.begin());
    fine.copyGhosts(aggregateOf.data(), 1);
    coarseOf.resize(fine.size_);

    // Faces between the same two aggregates merge. Both sides meet them in the
    // same order, so they agree on the numbering. AMI weights need every face.
    for (Side& side : sides_)
    {
        std::map<std::pair<label, label>, label> merged;
        DynamicList<label> cells;
        forAll(side.cells, i)
        {
            const label here = coarseOf[side.cells[i]];
            const label there = side.ami ? i : label(aggregateOf[side.start + i]);
            const auto slot = merged.insert({{here, there}, cells.size()});
            if (slot.second)
            {
                cells.append(here);
            }
            coarseOf[side.start + i] = size_ + slot.first->second;
        }
        side.cells.transfer(cells);
        side.start = size_;
        size_ += side.cells.size();
    }
}

Halo::Halo(const label nCells, const labelUList& sources, const UList<tensor>& rotations)
    : nCells_(nCells), size_(nCells + sources.size())
{
    for (label first = 0, end = 0; first < sources.size(); first = end)
    {
        while (end < sources.size() && rotations[end] == rotations[first])
        {
            ++end;
        }
        Side side;
        side.cells = SubList<label>(sources, end - first, first);
        side.start = nCells + first;
        side.partner = label(sides_.size());
        side.rotates = true;
        side.rotation = rotations[first];
        sides_.push_back(side);
    }
}

bool Halo::hasAmi() const
{
    return std::any_of(sides_.begin(), sides_.end(), [](const Side& side) { return side.ami; });
}

std::vector<Halo::Source> Halo::sources(const label firstCell) const
{
    std::vector<double> number(size_);
    std::iota(number.begin(), number.begin() + nCells_, double(firstCell));
    copyGhosts(number.data(), 1);

    std::vector<Source> result;
    for (const Side& side : sides_)
    {
        if (side.ami)
        {
            // A number and its share. A face that overlaps nothing keeps its own cell.
            const auto numbered = [&](const labelList& cells)
            {
                List<vector2D> items(cells.size());
                forAll(cells, i)
                {
                    items[i] = vector2D(number[cells[i]], 0);
                }
                return items;
            };
            const auto keepLargest =
                [](vector2D& kept, label, const vector2D& other, const scalar share)
            { kept = share > kept.y() ? vector2D(other.x(), share) : kept; };
            List<vector2D> largest(numbered(side.cells));
            side.ami->interpolate(numbered(sides_[side.partner].cells), keepLargest, largest,
                                  numbered(side.cells));
            forAll(largest, i)
            {
                number[side.start + i] = largest[i].x();
            }
        }
        forAll(side.cells, i)
        {
            result.push_back(
                {label(number[side.start + i]), !side.ami && !side.rotates, side.rotation});
        }
    }
    return result;
}

labelList Halo::origins() const
{
    labelList origin(identity(size_));
    for (const Side& side : sides_)
    {
        if (side.rank < 0 && !side.ami && !side.rotates)
        {
            const labelList& cells = sides_[side.partner].cells;
            std::copy(cells.begin(), cells.end(), origin.begin() + side.start);
        }
    }
    return origin;
}

template<class Real>
void Halo::copyGhosts(Real* values, const int width) const
{
    const std::size_t itemBytes = width * sizeof(Real);
    sendBuffer_.resize((size_ - nCells_) * itemBytes);
    const label firstRequest = UPstream::nRequests();

    for (const Side& side : sides_)
    {
        if (side.ami || side.cells.empty())
        {
            continue;
        }
        Real* ghosts = values + std::ptrdiff_t(side.start) * width;
        char* message = sendBuffer_.data() + (side.start - nCells_) * itemBytes;
        const bool remote = side.rank >= 0;

        Real* target = remote ? reinterpret_cast<Real*>(message) : ghosts;
        for (const label cell : remote ? side.cells : sides_[side.partner].cells)
        {
            target = std::copy_n(values + std::ptrdiff_t(cell) * width, width, target);
        }
        if (remote)
        {
            const auto mode = UPstream::commsTypes::nonBlocking;
            const auto bytes = std::streamsize(side.cells.size() * itemBytes);
            UIPstream::read(mode, side.rank, reinterpret_cast<char*>(ghosts), bytes, side.tag);
            UOPstream::write(mode, side.rank, message, bytes, side.tag);
        }
    }
    UPstream::waitRequests(firstRequest);
}

template<class Type, class Real>
void Halo::interpolate(const Side& side, Real* values, const int width, const int first) const
{
    const auto part = [=](const label slot)
    { return values + std::ptrdiff_t(slot) * width + first; };
    const auto inCells = [=](const labelList& cells)
    {
        Field<Type> result(cells.size());
        forAll(cells, i)
        {
            std::copy_n(part(cells[i]), int(pTraits<Type>::nComponents),
                        reinterpret_cast<scalar*>(&result[i]));
        }
        return result;
    };
    const Field<Type> ghosts(
        side.ami->interpolate(inCells(sides_[side.partner].cells), inCells(side.cells)));
    forAll(ghosts, i)
    {
        std::copy_n(reinterpret_cast<const scalar*>(&ghosts[i]), int(pTraits<Type>::nComponents),
                    part(side.start + i));
    }
}

template<class Real>
void Halo::interpolateAndRotate(Real* values, const int width) const
{
    const auto item = [=](const label slot) { return values + std::ptrdiff_t(slot) * width; };
    for (const Side& side : sides_)
    {
        // A periodic AMI turns vectors and tensors, and so must see them whole
        const int whole = width == tensor::nComponents ? width
                          : width > 2                  ? int(vector::nComponents)
                                                       : 0;
        if (side.ami && whole == tensor::nComponents)
        {
            interpolate<tensor>(side, values, width, 0);
        }
        else if (side.ami && whole == vector::nComponents)
        {
            interpolate<vector>(side, values, width, 0);
        }
        for (int c = whole; side.ami && c < width; ++c)
        {
            interpolate<scalar>(side, values, width, c);
        }

        for (label i = 0; side.rotates && width > 2 && i < side.cells.size(); ++i)
        {
            if (width == tensor::nComponents)
            {
                rotateInPlace<tensor>(side.rotation, item(side.start + i));
            }
            else
            {
                rotateInPlace<vector>(side.rotation, item(side.start + i));
            }
        }
    }
}

void Halo::exchange(double* values, const int nComponents) const
{
    if (!sides_.empty())
    {
        copyGhosts(values, nComponents);
        interpolateAndRotate(values, nComponents);
    }
}

void Halo::exchange(float* values, const int nComponents) const
{
    if (!sides_.empty())
    {
        copyGhosts(values, nComponents);
        interpolateAndRotate(values, nComponents);
    }
}

template void Halo::copyGhosts(float*, int) const;
template void Halo::copyGhosts(double*, int) const;

} // namespace collocated
} // namespace Foam
