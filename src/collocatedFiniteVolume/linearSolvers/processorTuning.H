// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

//- Compiles a kernel twice, and picks the version with fused multiply-add where the processor has
//  it
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__FMA__)
#define COLLOCATED_KERNEL __attribute__((target_clones("fma", "default"), flatten))
#else
#define COLLOCATED_KERNEL
#endif

namespace Foam
{
namespace collocated
{

//- Flushes subnormal numbers to zero while in scope. A correction that decays
//  into still fluid is full of them, and x86 processors are slow on each.
class FlushSubnormals
{
#ifdef __SSE2__
    const unsigned saved_ = _mm_getcsr();

public:
    FlushSubnormals()
    {
        _mm_setcsr(saved_ | _MM_FLUSH_ZERO_ON);
    }
    ~FlushSubnormals()
    {
        _mm_setcsr(saved_);
    }
#else
public:
    FlushSubnormals() {}
#endif
};

} // namespace collocated
} // namespace Foam
