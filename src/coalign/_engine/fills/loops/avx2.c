#if defined(__x86_64__)
#define SET avx2
#define SET_NAME "avx2"
#define BYTES 32
#define TARGET __attribute__((target("avx2")))
#define NATIVE __m256i
#define PREFIX _mm256_
#include "instruction_set.h"
#endif
