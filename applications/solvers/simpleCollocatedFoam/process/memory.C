// SPDX-License-Identifier: GPL-3.0-or-later

#include "memory.H"

#include "inputLimits.H"
#include "messageStream.H"

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <new>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace Foam
{
namespace collocated
{

namespace
{

//- About what a run needs: for the fields, and with the mesh and a turbulence model at most
const std::size_t fieldBytesPerCell = 2000;
const double bytesPerCell = 3500;
const double bytesOfLibraries = 3e8;

std::size_t expectedCells = 0;

double gigabytesNeeded()
{
    return 1e-9 * (bytesOfLibraries + bytesPerCell * double(expectedCells));
}

// Nothing here may allocate
[[noreturn]] void endForLackOfMemory()
{
    std::cout.flush();
    const OpenFile* file = OpenFile::innermost();
    std::fprintf(stderr, "\n--> Error in memory: the process has run out of it%s%s.\n",
                 file ? " while reading " : "", file ? file->name().c_str() : "");
    if (expectedCells > 0)
    {
        std::fprintf(stderr, "Its mesh of %zu cells needs up to %.2g GB. ", expectedCells,
                     gigabytesNeeded());
    }
    std::fprintf(stderr, "Raise the limit on memory, or use more machines or fewer cells.%s\n",
                 file ? " If the memory should be enough, check the lists and macros in that file."
                      : "");
    std::_Exit(1);
}

// The heap keeps the block when it is freed, and with it the advice. No page is touched.
void adviseHugePages(const std::size_t bytes)
{
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
    void* block = nullptr;
    if (posix_memalign(&block, sysconf(_SC_PAGESIZE), bytes) == 0)
    {
        madvise(block, bytes, MADV_HUGEPAGE);
        std::free(block);
    }
#endif
}

//- Of the machine, or of a container or a batch job with less
double gigabytesAvailable()
{
    double bytes = double(sysconf(_SC_PHYS_PAGES)) * double(sysconf(_SC_PAGESIZE));
    double ofGroup = 0;
    if (std::ifstream("/sys/fs/cgroup/memory.max") >> ofGroup)
    {
        bytes = std::min(bytes, ofGroup);
    }
    return 1e-9 * bytes;
}

} // namespace

void prepareMemory()
{
    std::set_new_handler(endForLackOfMemory);
#ifdef __GLIBC__
    // Field algebra frees and takes back the same memory all the time. Keep it.
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
#endif
    const std::size_t forReadingTheMesh = 128 << 20;
    adviseHugePages(forReadingTheMesh);
}

void expectCells(const std::size_t cells)
{
    expectedCells = cells;
    if (gigabytesNeeded() > gigabytesAvailable())
    {
        Info << "--> Warning in constant/polyMesh: its " << int64_t(cells) << " cells need up to "
             << word::printf("%.2g", gigabytesNeeded()) << " GB of memory, and there are "
             << word::printf("%.2g", gigabytesAvailable()) << " GB." << nl << endl;
    }
}

void reserveForCells(const std::size_t cells)
{
    expectedCells = cells;
    adviseHugePages(fieldBytesPerCell * cells);
}

} // namespace collocated
} // namespace Foam
