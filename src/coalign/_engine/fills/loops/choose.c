/* Finds at run time which instruction sets can run. */
#include "loops.h"

extern const InstructionSet coalign_avx512, coalign_avx2, coalign_sse41, coalign_portable;

#if defined(__x86_64__)
#include <cpuid.h>

/* The kinds of register that the operating system saves when it switches threads. */
static unsigned saved_registers(void) {
    unsigned low, high;
    __asm__("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
}
#endif

int find_instruction_sets(const InstructionSet *found[4]) {
    int count = 0;
#if defined(__x86_64__)
    const unsigned avx512 = bit_AVX512F | bit_AVX512BW | bit_AVX512VL | bit_AVX512DQ;
    const unsigned ymm = 0x06, zmm = 0xe6;
    unsigned basic = 0, extended = 0, other[3];
    __get_cpuid(1, &other[0], &other[1], &basic, &other[2]);
    __get_cpuid_count(7, 0, &other[0], &extended, &other[1], &other[2]);
    const unsigned saved = basic & bit_OSXSAVE ? saved_registers() : 0;
    if ((extended & avx512) == avx512 && (saved & zmm) == zmm) found[count++] = &coalign_avx512;
    if (extended & bit_AVX2 && (saved & ymm) == ymm) found[count++] = &coalign_avx2;
    if (basic & bit_SSE4_1) found[count++] = &coalign_sse41;
#endif
    found[count++] = &coalign_portable;
    return count;
}
