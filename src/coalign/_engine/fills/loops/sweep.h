/* The recurrence, on differences (Suzuki and Kasahara, 2018), so that lanes stay narrow however
 * long the sequences are. For cell (i, j), each value is relative to the best score into
 * (i - 1, j - 1):
 *
 *   pair, deletion, insertion   the best score into (i, j) whose last step is M, D or I
 *   across                      the best score into (i - 1, j)
 *   down                        the best score into (i, j - 1)
 *
 * Scores arrive shifted so that extending a gap scores 0. A gap opens only after a different
 * step, so no run is counted twice and opening may be the cheaper. Under linear gaps, `deletion`
 * is `across` and `insertion` is `down`. A second piece has a deletion and an insertion of its own.
 */
#include "vectors.h"

#define UNROLL 4
#define RAGGED_BEATS 32

/* Transposes the rows' matrix scores into one vector for each of the next GROUP beats. */
static TARGET void NAME(look_up)(const Strip *strip, ptrdiff_t t) {
    const int depth = strip->depth;
    Vector *scores = strip->scratch;
    for (int k = 0; k < depth; k++) {
        Vector block[GROUP], mixed[GROUP];
        _Pragma("GCC unroll 16") for (int l = 0; l < GROUP; l++)
            block[l] = NAME(gather)(strip->profile + l * depth + k, GROUP * depth, t);
        _Pragma("GCC unroll 4") for (int round = 1; round < GROUP; round *= 2) {
            _Pragma("GCC unroll 16") for (int l = 0; l < GROUP; l++)
                mixed[l] = NAME(interleave)(block[l / 2], block[l / 2 + GROUP / 2], l % 2);
            _Pragma("GCC unroll 16") for (int l = 0; l < GROUP; l++) block[l] = mixed[l];
        }
        _Pragma("GCC unroll 16") for (int l = 0; l < GROUP; l++) scores[l * depth + k] = block[l];
    }
}

/* The flags are constants in each copy that the compiler makes. In a `ragged` beat, some lanes lie
 * outside the window and must keep their values, or the strip does not fill whole sets of lanes. */
INLINE void NAME(beats)(const Strip *strip, ptrdiff_t first, ptrdiff_t stop, const int pieces,
                        const int store, const int matrix, const int ragged) {
    const Strip s = *strip;
    const ptrdiff_t fields = pieces == 2 ? 3 : 2; /* for each column or row */
    const ptrdiff_t last_lane = ragged ? (s.rows - 1) / s.depth : LANES - 1;
    const ptrdiff_t last_k = (s.rows - 1) % s.depth, together = ragged ? 1 : UNROLL;
    const Vector mismatch = NAME(repeat)(s.mismatch), bonus = NAME(repeat)(s.match - s.mismatch);
    const Vector open_d = NAME(repeat)(s.open_deletion[0]);
    const Vector open_i = NAME(repeat)(s.open_insertion[0]);
    const Vector open_d2 = NAME(repeat)(s.open_deletion[1]);
    const Vector open_i2 = NAME(repeat)(s.open_insertion[1]);
    const Vector extend_d2 = NAME(repeat)(s.extend_deletion[1]);
    const Vector extend_i2 = NAME(repeat)(s.extend_insertion[1]);
    const Vector *a = s.a_letters, *scores = s.scratch, zero = {0};
    Vector *front = s.front, *values = s.values;
    Vector across = front[0], deletion = front[1], deletion2 = front[fields - 1];
    Vector bottom[RAGGED_BEATS][3]; /* read after the loop, since a prompt load would stall */
    const Lane *above = s.above;
    Lane *below = s.below;
    const Signed lane = (Signed)NAME(lane_numbers)();

    for (ptrdiff_t t = first; t < stop; t++) {
        const Vector b = matrix ? zero : *(const Vector *)((const Lane *)s.b_letters - t);
        const Lane newest = (Lane)(t < LANES ? t : LANES);
        const Lane finished = (Lane)(t < s.width ? -1 : t - s.width);
        Vector inside = ~zero;
        if (ragged) inside = (Vector)((lane <= newest) & (lane > finished));
        across = NAME(shift_in)(across, above[fields * t]);
        if (pieces) deletion = NAME(shift_in)(deletion, above[fields * t + 1]);
        if (pieces == 2) deletion2 = NAME(shift_in)(deletion2, above[fields * t + 2]);

        for (ptrdiff_t set = 0; set < s.depth; set += together)
            _Pragma("GCC unroll 4") for (ptrdiff_t n = 0; n < together; n++) {
                Vector *row = front + fields * (1 + set) + fields * n;
                const Vector down = row[0], insertion = pieces ? row[1] : down;
                const Vector insertion2 = pieces == 2 ? row[2] : insertion;
                const Vector pair =
                    matrix ? *scores++ : NAME(add_if_equal)(mismatch, bonus, (a + set)[n], b);
                if (!pieces) deletion = across;
                if (store) *values++ = deletion, *values++ = insertion;
                if (store && pieces == 2) *values++ = deletion2, *values++ = insertion2;
                const Vector by_d = pieces == 2 ? NAME(max)(deletion, deletion2) : deletion;
                const Vector by_i = pieces == 2 ? NAME(max)(insertion, insertion2) : insertion;
                const Vector not_d = NAME(max)(pair, by_i), not_i = NAME(max)(pair, by_d);
                const Vector best = NAME(max)(not_d, by_d);
                if (pieces) {
                    const Vector next_i = NAME(max)(not_i + open_i, insertion);
                    deletion = NAME(max)(not_d + open_d, deletion) - down;
                    row[1] = NAME(choose)(inside, next_i - across, insertion);
                }
                if (pieces == 2) {
                    const Vector next_i = NAME(max)(not_i + open_i2, insertion2 + extend_i2);
                    deletion2 = NAME(max)(not_d + open_d2, deletion2 + extend_d2) - down;
                    row[2] = NAME(choose)(inside, next_i - across, insertion2);
                }
                row[0] = NAME(choose)(inside, best - across, down);
                across = best - down;
                if (ragged && set == last_k) {
                    bottom[t - first][0] = across;
                    if (pieces) bottom[t - first][1] = deletion;
                    if (pieces == 2) bottom[t - first][2] = deletion2;
                }
            }
        if (!ragged) {
            Lane *column = below + fields * (t - last_lane);
            column[0] = (Lane)across[LANES - 1];
            if (pieces) column[1] = (Lane)deletion[LANES - 1];
            if (pieces == 2) column[2] = (Lane)deletion2[LANES - 1];
        }
    }
    if (ragged)
        for (ptrdiff_t t = first > last_lane ? first : last_lane; t < stop; t++)
            for (int n = 0; n <= pieces; n++)
                below[fields * (t - last_lane) + n] = ((Lane *)&bottom[t - first][n])[last_lane];
    front[0] = across;
    front[1] = deletion;
    if (pieces == 2) front[2] = deletion2;
}

/* Gets ready for the beats from `first` to `end` - 1, all ragged or not. Returns which. */
INLINE int NAME(next_beats)(const Strip *s, ptrdiff_t first, ptrdiff_t stop, ptrdiff_t *end) {
    const int ragged = s->rows % (UNROLL * LANES) || first < LANES || first >= s->width;
    *end = s->profile ? first + GROUP : ragged ? first + RAGGED_BEATS : stop;
    if (!ragged && *end > s->width) *end = s->width;
    if (*end > stop) *end = stop;
    if (s->profile) NAME(look_up)(s, first);
    return ragged;
}

static TARGET void NAME(sweep)(const Strip *strip, ptrdiff_t first, ptrdiff_t stop) {
    Strip s = *strip;
    const int store = s.values != NULL, matrix = s.profile != NULL;
    while (first < stop) {
        ptrdiff_t end;
        const int ragged = NAME(next_beats)(&s, first, stop, &end);
        switch (store | matrix << 1 | ragged << 2 | s.pieces << 3) {
#define COPY(n) \
    case n: NAME(beats)(&s, first, end, (n) >> 3, (n) & 1, (n) & 2, (n) & 4); break;
#define COPIES(n) COPY(n) COPY(n + 1) COPY(n + 2) COPY(n + 3)
#if BITS <= 16 /* Wider lanes are rare, and their copies would double the build time. */
            COPIES(0) COPIES(8) COPY(16) COPY(18)
#endif
#if BITS == 8
            COPIES(4) COPIES(12) COPY(17) COPY(20) COPY(21)
#endif
        default:
            if (end > first + RAGGED_BEATS) end = first + RAGGED_BEATS;
            NAME(beats)(&s, first, end, s.pieces, store, matrix, 1);
        }
        if (store)
            s.values = (Vector *)s.values + (end - first) * s.depth * (s.pieces == 2 ? 4 : 2);
        first = end;
    }
}
