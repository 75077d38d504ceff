// SPDX-License-Identifier: GPL-3.0-or-later

#include "process.H"

#include "fileName.H"
#include "sigFpe.H"

#include <csignal>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace Foam
{
namespace collocated
{

namespace
{

volatile std::sig_atomic_t received = 0;

void noteSignal(const int number)
{
    received = number;
}

}

void prepareProcess()
{
    fileName::allowSpaceInFileName = 1;
#ifdef __GLIBC__
    // Field algebra frees and takes back the same memory all the time. Keep it.
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
#endif
    const std::size_t forReadingTheMesh = 128 << 20;
    expectMemory(forReadingTheMesh);
}

// The heap keeps the block when it is freed, and with it the advice. No page is touched.
void expectMemory(const std::size_t bytes)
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

void allowFloatingPointErrors()
{
    sigFpe::unset(false);
}

void catchStopSignals()
{
    struct sigaction action = {};
    action.sa_handler = noteSignal;
    action.sa_flags = SA_RESTART;
    sigaction(SIGTERM, &action, nullptr);
    action.sa_flags = int(SA_RESTART | SA_RESETHAND);
    sigaction(SIGINT, &action, nullptr);

    // A write beyond a file size limit then fails like one to a full disk
    action.sa_handler = SIG_IGN;
    action.sa_flags = 0;
    sigaction(SIGXFSZ, &action, nullptr);
}

int stopSignal()
{
    return received;
}

} // namespace collocated
} // namespace Foam
