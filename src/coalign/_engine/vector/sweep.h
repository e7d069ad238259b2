/* The vector loop of the fill: one sweep across a strip of rows.
 *
 * Each lane owns `depth` consecutive rows and runs one column behind the lane above it, so lanes
 * never wait for each other. In wave t, lane l fills its rows in column t - l of the window.
 */
#ifndef COALIGN_SWEEP_H
#define COALIGN_SWEEP_H

#include <stddef.h>
#include <stdint.h>

/* Bytes that must be readable on both sides of `b_letters` and of each `profile` row. */
#define SWEEP_MARGIN 80
/* Vectors of `scratch` that each unit of depth needs. */
#define SWEEP_SCRATCH 16

typedef struct {
    int affine;
    int depth;       /* rows in each lane */
    int rows;        /* rows in the strip; the lanes past them compute nothing of use */
    ptrdiff_t width; /* columns in the window */
    int64_t match, mismatch, open_deletion, open_insertion; /* extending scores 0 */
    const void *a_letters;      /* `depth` vectors */
    const void *b_letters;      /* b reversed: lane l reads b_letters[l - t] in wave t */
    const void *const *profile; /* or NULL. Each row's matrix scores: [t] is read in wave t */
    void *scratch;
    void *border; /* (across, deletion) for each wave: the row above, then the strip's last */
    void *front;  /* vectors across, deletion, then `depth` times (down, insertion) */
    void *masks;  /* or NULL. Where set, masks are stored and `border` is left as it is */
} Strip;

/* Runs waves first to stop - 1. */
typedef void (*Sweep)(const Strip *strip, ptrdiff_t first, ptrdiff_t stop);

typedef struct {
    const char *name;
    int vector_bytes;
    Sweep sweeps[4]; /* for lanes of 8, 16, 32 and 64 bits */
} InstructionSet;

/* Lists the instruction sets that this processor has, fastest first, and returns how many. */
int find_instruction_sets(InstructionSet found[4]);

#endif
