/* Compiles the loop for each lane width of the instruction set that sweep.c has just described. */
#define BITS 8
#include "sweep_loop.h"
#define BITS 16
#include "sweep_loop.h"
#define BITS 32
#include "sweep_loop.h"
#define BITS 64
#include "sweep_loop.h"

#undef SET
#undef BYTES
#undef TARGET
#undef NATIVE
#undef PREFIX
