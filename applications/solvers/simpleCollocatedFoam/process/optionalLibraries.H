// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// simpleFoam also links the fvOptions, sampling and atmospheric libraries, and so a case may
// use them without naming them. They take 35 MB and a twentieth of a second, which a plain
// case can do without.

#include "Time.H"

#include <functional>
#include <memory>

namespace Foam
{
namespace collocated
{

void loadOptionalLibraries();

//- Loads them now if a failed look-up could not be put right later
void loadOptionalLibrariesFor(const Time& time);

//- Calls `build`. If that fails while the libraries are not loaded, loads them and calls it again.
void withLibrariesOnDemand(const std::function<void()>& build);

template<class Built, class... Arguments>
std::unique_ptr<Built> buildWithLibrariesOnDemand(Arguments&&... arguments)
{
    std::unique_ptr<Built> built;
    withLibrariesOnDemand([&]() { built.reset(new Built(arguments...)); });
    return built;
}

} // namespace collocated
} // namespace Foam
