// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include <cmath>

#ifdef __SSE2__
#include <emmintrin.h>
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

//- Within the bounds, with no branch. A limiter's would be unpredictable in a uniform stream.
inline double clamped(const double value, const double low, const double high)
{
#ifdef __SSE2__
    const __m128d raised = _mm_max_pd(_mm_set1_pd(value), _mm_set1_pd(low));
    return _mm_cvtsd_f64(_mm_min_pd(raised, _mm_set1_pd(high)));
#else
    return std::fmin(std::fmax(value, low), high);
#endif
}

inline void prefetch() {}

//- Asks for values that a loop will soon read. The processor foresees only reads in sequence, and
//  on a mesh by snappyHexMesh a cell's neighbours lie all over the memory.
template<class Value, class... More>
inline void prefetch(const Value* value, const More*... more)
{
    const std::size_t cacheLine = 64;
    for (std::size_t offset = 0; offset < sizeof(Value); offset += cacheLine)
    {
        __builtin_prefetch(reinterpret_cast<const char*>(value) + offset);
    }
    prefetch(more...);
}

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
