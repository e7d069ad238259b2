/* No intrinsics: the compiler maps these vectors to SSE2, NEON or whatever the target has. */
#define SET portable
#define SET_NAME "portable"
#define BYTES 16
#define TARGET
#include "instruction_set.h"
