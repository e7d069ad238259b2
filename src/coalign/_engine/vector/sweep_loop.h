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
 * is `across` and `insertion` is `down`.
 *
 * A mask has a bit for each last step that ties: M = 1, D = 2, I = 4. Linear gaps store one mask
 * for each cell. Under affine gaps the ties depend on the step that follows, so a cell stores
 * (before M) + 8 * (before D) in one vector and (before I) in the next.
 */
#include "sweep_vectors.h"

#define UNROLL 4
#define RAGGED_WAVES 32

INLINE Vector NAME(mark_ties)(Vector mask, int bit, Vector best, Vector m, Vector d, Vector i) {
    mask = NAME(add_if_equal)(mask, NAME(repeat)(bit), best, m);
    mask = NAME(add_if_equal)(mask, NAME(repeat)(2 * bit), best, d);
    return NAME(add_if_equal)(mask, NAME(repeat)(4 * bit), best, i);
}

/* Transposes the rows' matrix scores into one vector for each of the next GROUP waves. */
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

/* The flags are constants in each copy that the compiler makes. In a `ragged` wave, some lanes lie
 * outside the window and must keep their values, or the strip does not fill whole sets of lanes. */
INLINE void NAME(waves)(const Strip *strip, ptrdiff_t first, ptrdiff_t stop, const int affine,
                        const int store_masks, const int matrix, const int ragged) {
    const Strip s = *strip;
    const ptrdiff_t last_lane = ragged ? (s.rows - 1) / s.depth : LANES - 1;
    const ptrdiff_t last_k = (s.rows - 1) % s.depth, together = ragged ? 1 : UNROLL;
    const Vector mismatch = NAME(repeat)(s.mismatch), bonus = NAME(repeat)(s.match - s.mismatch);
    const Vector open_d = NAME(repeat)(s.open_deletion), open_i = NAME(repeat)(s.open_insertion);
    const Vector *a = s.a_letters, *scores = s.scratch, zero = {0};
    Vector *front = s.front, *masks = s.masks, across = front[0], deletion = front[1];
    Vector bottom[RAGGED_WAVES][2]; /* read after the loop, since a prompt load would stall */
    Lane *border = s.border;
    const Signed lane = (Signed)NAME(lane_numbers)();

    for (ptrdiff_t t = first; t < stop; t++) {
        const Vector b = matrix ? zero : *(const Vector *)((const Lane *)s.b_letters - t);
        const Lane newest = (Lane)(t < LANES ? t : LANES);
        const Lane finished = (Lane)(t < s.width ? -1 : t - s.width);
        Vector inside = ~zero;
        if (ragged) inside = (Vector)((lane <= newest) & (lane > finished));
        across = NAME(shift_in)(across, border[2 * t]);
        if (affine) deletion = NAME(shift_in)(deletion, border[2 * t + 1]);

        for (ptrdiff_t set = 0; set < s.depth; set += together)
            _Pragma("GCC unroll 4") for (ptrdiff_t n = 0; n < together; n++) {
                Vector *row = front + 2 + 2 * set + 2 * n;
                const Vector down = row[0], insertion = affine ? row[1] : down;
                const Vector pair =
                    matrix ? *scores++ : NAME(add_if_equal)(mismatch, bonus, (a + set)[n], b);
                if (!affine) deletion = across;
                const Vector not_d = NAME(max)(pair, insertion), best = NAME(max)(not_d, deletion);
                Vector mask = NAME(mark_ties)(zero, 1, best, pair, deletion, insertion);
                if (affine) {
                    const Vector not_i = NAME(max)(pair, deletion);
                    const Vector next_d = NAME(max)(not_d + open_d, deletion);
                    const Vector next_i = NAME(max)(not_i + open_i, insertion);
                    const Vector for_d = next_d - open_d, for_i = next_i - open_i;
                    mask = NAME(mark_ties)(mask, 8, for_d, pair, deletion - open_d, insertion);
                    if (store_masks) *masks++ = mask;
                    mask = NAME(mark_ties)(zero, 1, for_i, pair, deletion, insertion - open_i);
                    deletion = next_d - down;
                    row[1] = NAME(choose)(inside, next_i - across, insertion);
                }
                if (store_masks) *masks++ = mask;
                row[0] = NAME(choose)(inside, best - across, down);
                across = best - down;
                if (ragged && !store_masks && set == last_k) {
                    bottom[t - first][0] = across;
                    if (affine) bottom[t - first][1] = deletion;
                }
            }
        if (!ragged && !store_masks) {
            border[2 * (t - last_lane)] = (Lane)across[LANES - 1];
            if (affine) border[2 * (t - last_lane) + 1] = (Lane)deletion[LANES - 1];
        }
    }
    if (ragged && !store_masks)
        for (ptrdiff_t t = first > last_lane ? first : last_lane; t < stop; t++)
            for (int n = 0; n <= affine; n++)
                border[2 * (t - last_lane) + n] = ((const Lane *)&bottom[t - first][n])[last_lane];
    front[0] = across;
    front[1] = deletion;
}

static TARGET void NAME(sweep)(const Strip *strip, ptrdiff_t first, ptrdiff_t stop) {
    Strip s = *strip;
    const int affine = s.affine, store_masks = s.masks != NULL, matrix = s.profile != NULL;
    const int even = s.rows % (UNROLL * LANES) == 0;
    while (first < stop) {
        const int ragged = !even || first < LANES || first >= s.width;
        ptrdiff_t end = matrix ? first + GROUP : ragged ? first + RAGGED_WAVES : stop;
        if (!ragged && end > s.width) end = s.width;
        if (end > stop) end = stop;
        if (matrix) NAME(look_up)(&s, first);
        switch (affine | store_masks << 1 | matrix << 2 | ragged << 3) {
#define COPY(n) \
    case n: NAME(waves)(&s, first, end, (n) & 1, (n) & 2, (n) & 4, (n) & 8); break;
#define COPIES(n) COPY(n) COPY(n + 1) COPY(n + 2) COPY(n + 3)
#if BITS <= 16 /* Wider lanes are rare, and their copies would double the build time. */
            COPIES(0) COPIES(4)
#endif
#if BITS == 8
            COPIES(8) COPIES(12)
#endif
        default:
            if (end > first + RAGGED_WAVES) end = first + RAGGED_WAVES;
            NAME(waves)(&s, first, end, affine, store_masks, matrix, 1);
        }
        if (store_masks) s.masks = (Vector *)s.masks + (end - first) * s.depth * (1 + affine);
        first = end;
    }
}

#undef BITS
