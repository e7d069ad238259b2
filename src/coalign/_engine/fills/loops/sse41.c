#if defined(__x86_64__)
#define SET sse41
#define SET_NAME "sse4.1"
#define BYTES 16
#define TARGET __attribute__((target("sse4.1")))
#define NATIVE __m128i
#define PREFIX _mm_
#include "instruction_set.h"
#endif
