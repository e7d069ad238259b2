#if defined(__x86_64__)
#define SET avx512
#define SET_NAME "avx512"
#define BYTES 64
#define TARGET __attribute__((target("avx512f,avx512bw,avx512vl,avx512dq")))
#define NATIVE __m512i
#define PREFIX _mm512_
#include "instruction_set.h"
#endif
