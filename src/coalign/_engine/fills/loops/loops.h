/* The vector loops: two sweeps across a strip of rows, and the advance of a wavefront. */
#ifndef COALIGN_LOOPS_H
#define COALIGN_LOOPS_H

#include <stddef.h>
#include <stdint.h>

/* Bytes that must be readable on both sides of `b_letters` and of each `profile` row. */
#define SWEEP_MARGIN 80
/* Vectors of `scratch` that each unit of depth needs. */
#define SWEEP_SCRATCH 16

/* Each lane owns `depth` consecutive rows and runs one column behind the lane above it, so lanes
 * never wait for each other. In beat t, lane l fills its rows in column t - l of the window.
 *
 * A border has (across, deletion) for each column, and a front (down, insertion) for each row.
 * With two pieces, each has the second piece's gap as a third value.
 */
typedef struct {
    int pieces;      /* 0 for linear gaps, 1 for affine ones, or 2 */
    int depth;       /* rows in each lane */
    int rows;        /* rows in the strip; the lanes past them compute nothing of use */
    ptrdiff_t width; /* columns in the window */
    int64_t match, mismatch, open_deletion[2], open_insertion[2];
    int64_t extend_deletion[2], extend_insertion[2];
    const void *a_letters;      /* `depth` vectors */
    const void *b_letters;      /* b reversed: lane l reads b_letters[l - t] in beat t */
    const void *const *profile; /* or NULL. Each row's matrix scores: [t] is read in beat t */
    void *scratch;
    const void *above; /* the border of the row above the strip */
    void *below;       /* the border of the strip's last row, which may overwrite `above` */
    void *front;       /* one column of a border, as vectors; then each row's values */
    void *values;      /* or NULL. Takes each cell's deletion and insertion, for each piece */
    void *highest;     /* in a local sweep, a vector that keeps each lane's highest score */
} Strip;

/* Rows that may be read or written past the end of a wavefront. */
#define WAVEFRONT_SLACK 16
/* Bytes after each sequence's codes, which must equal nothing in the other's. */
#define CODES_PADDING 16
#define NO_ROW (INT32_MIN / 2)

/* A wavefront is the furthest row on each diagonal k = j - i. Pointers are to diagonal 0. Gaps
 * come in the order deletion, insertion, and the same for the second piece.
 */
typedef struct {
    int pieces, wide;          /* `wide` codes have four bytes */
    int32_t low, high;         /* the diagonals to advance, both included */
    int32_t n, m;              /* the lengths of a and b */
    int32_t pad_low, pad_high; /* the diagonals out to these get NO_ROW */
    const void *a, *b;
    const int32_t *same;       /* the best wavefront of one cost less */
    const int32_t *mismatched; /* that of a mismatch less; NULL leaves pairs to the caller */
    const int32_t *opened[4];  /* that of each opening less */
    const int32_t *extended[4]; /* each gap's own wavefront of one extension less */
    int32_t *best, *gaps[4];
} Advance;

typedef struct {
    const char *name;
    int vector_bytes;
    /* Each runs the beats from first to stop - 1, with lanes of 8, 16, 32 and 64 bits. */
    void (*sweeps[4])(const Strip *strip, ptrdiff_t first, ptrdiff_t stop);
    void (*local_sweeps[4])(const Strip *strip, ptrdiff_t first, ptrdiff_t stop); /* from 16 */
    void (*advance)(const Advance *advance);
} InstructionSet;

/* Lists the instruction sets that this processor has, fastest first, and returns how many. */
int find_instruction_sets(const InstructionSet *found[4]);

#endif
