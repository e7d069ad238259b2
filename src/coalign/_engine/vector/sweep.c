/* Compiles the loop once for each instruction set, and finds at run time which ones can run. */
#include "sweep.h"

#include <string.h>

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "coalign's vector loop needs a little-endian processor"
#endif

#define PASTE_NOW(x, y, z) x##y##z
#define PASTE(x, y, z) PASTE_NOW(x, y, z)
#define NAME(name) PASTE(name, SET, BITS)
#define INLINE static inline __attribute__((always_inline)) TARGET

#if defined(__x86_64__)
#include <immintrin.h>

#define SET _avx512_
#define BYTES 64
#define TARGET __attribute__((target("avx512f,avx512bw,avx512vl,avx512dq")))
#define NATIVE __m512i
#define PREFIX _mm512_
#include "sweep_widths.h"

#define SET _avx2_
#define BYTES 32
#define TARGET __attribute__((target("avx2")))
#define NATIVE __m256i
#define PREFIX _mm256_
#include "sweep_widths.h"

#define SET _sse41_
#define BYTES 16
#define TARGET __attribute__((target("sse4.1")))
#define NATIVE __m128i
#define PREFIX _mm_
#include "sweep_widths.h"
#endif

/* No intrinsics: the compiler maps these vectors to SSE2, NEON or whatever the target has. */
#define SET _portable_
#define BYTES 16
#define TARGET
#include "sweep_widths.h"

#define DESCRIBE(name, set, bytes) \
    (InstructionSet) { name, bytes, {set##8, set##16, set##32, set##64} }

int find_instruction_sets(InstructionSet found[4]) {
    int count = 0;
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
        __builtin_cpu_supports("avx512dq"))
        found[count++] = DESCRIBE("avx512", sweep_avx512_, 64);
    if (__builtin_cpu_supports("avx2")) found[count++] = DESCRIBE("avx2", sweep_avx2_, 32);
    if (__builtin_cpu_supports("sse4.1")) found[count++] = DESCRIBE("sse4.1", sweep_sse41_, 16);
#endif
    found[count++] = DESCRIBE("portable", sweep_portable_, 16);
    return count;
}
