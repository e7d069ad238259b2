/* Compiles the loops, for each lane width, in the instruction set that the includer describes. */
#include "loops.h"

#include <string.h>
#if defined(NATIVE)
#include <immintrin.h>
#endif

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "coalign's vector loops need a little-endian processor"
#endif

#define PASTE_NOW(x, y, z) x##y##z
#define PASTE(x, y, z) PASTE_NOW(x, y, z)
#define NAME(name) PASTE(name, _, BITS)
#define INLINE static inline __attribute__((always_inline)) TARGET

#define BITS 8
#include "sweep.h"
#undef BITS
#define BITS 16
#include "sweep.h"
#include "local.h"
#undef BITS
#define BITS 64
#include "sweep.h"
#include "local.h"
#undef BITS
#define BITS 32
#include "sweep.h"
#include "local.h"
#include "advance.h"

const InstructionSet PASTE(coalign, _, SET) = {
    SET_NAME, BYTES, {sweep_8, sweep_16, sweep_32, sweep_64},
    {NULL, local_sweep_16, local_sweep_32, local_sweep_64}, advance};
