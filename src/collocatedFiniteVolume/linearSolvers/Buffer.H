// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include <memory>
#include <vector>

namespace Foam
{
namespace collocated
{

//- Leaves plain values as the memory has them, where std::allocator would set them to zero
template<class Value>
struct NoInitialisation : std::allocator<Value>
{
    NoInitialisation() = default;

    template<class Other>
    NoInitialisation(const NoInitialisation<Other>&)
    {
    }

    template<class Other>
    struct rebind // NOLINT(readability-identifier-naming)
    {
        using other = NoInitialisation<Other>;
    };

    template<class Other>
    void construct(Other*)
    {
    }
};

//- For an array that is about to be filled. Clearing it first would be one more pass through
//  memory.
template<class Value>
using Buffer = std::vector<Value, NoInitialisation<Value>>;

} // namespace collocated
} // namespace Foam
