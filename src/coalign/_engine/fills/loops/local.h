/* Smith and Waterman's recurrence, in the lanes of sweep.h. Differences cannot see the floor at 0,
 * so these are whole scores. For cell (i, j):
 *
 *   paired                the best score by M, or 0 for the empty alignment
 *   deletion, insertion   the best score by D or I, for each piece of a gap
 *   above                 the best score into (i - 1, j), which its row keeps for the next beat
 *
 * No score of 0 or less leads anywhere, so a border and a front may start as zeros. In a ragged
 * beat, `paired` is 0 outside the table, which keeps a lane at 0 until it enters.
 */

INLINE void NAME(local_beats)(const Strip *strip, ptrdiff_t first, ptrdiff_t stop, const int pieces,
                              const int store, const int matrix, const int ragged) {
    const Strip s = *strip;
    const ptrdiff_t fields = pieces + 1, together = ragged ? 1 : UNROLL;
    const ptrdiff_t last_lane = ragged ? (s.rows - 1) / s.depth : LANES - 1;
    const ptrdiff_t last_k = (s.rows - 1) % s.depth;
    const Vector mismatch = NAME(repeat)(s.mismatch), bonus = NAME(repeat)(s.match - s.mismatch);
    const Vector *a = s.a_letters, *scores = s.scratch, zero = {0};
    const Signed lane = (Signed)NAME(lane_numbers)();
    Vector *front = s.front, *values = s.values;
    Vector above = front[0], highest = *(Vector *)s.highest;
    Vector deletion[2], open_d[2], open_i[2], extend_d[2], extend_i[2];
    Vector bottom[RAGGED_BEATS][3]; /* read after the loop, since a prompt load would stall */
    const Lane *border = s.above;
    Lane *below = s.below;
    for (int p = 0; p < 2; p++) {
        deletion[p] = front[p < pieces ? 1 + p : 1];
        open_d[p] = NAME(repeat)(s.open_deletion[p]);
        open_i[p] = NAME(repeat)(s.open_insertion[p]);
        extend_d[p] = NAME(repeat)(s.extend_deletion[p]);
        extend_i[p] = NAME(repeat)(s.extend_insertion[p]);
    }

#define EACH_PIECE _Pragma("GCC unroll 2") for (int p = 0; p < 2; p++) if (p < pieces)
    for (ptrdiff_t t = first; t < stop; t++) {
        const Vector b = matrix ? zero : *(const Vector *)((const Lane *)s.b_letters - t);
        const Lane newest = (Lane)(t < last_lane ? t : last_lane);
        const Lane finished = (Lane)(t < s.width ? -1 : t - s.width);
        Vector inside = (Vector)((lane <= newest) & (lane > finished));
        above = NAME(shift_in)(above, border[fields * t]);
        EACH_PIECE deletion[p] = NAME(shift_in)(deletion[p], border[fields * t + 1 + p]);

        for (ptrdiff_t set = 0; set < s.depth; set += together)
            _Pragma("GCC unroll 4") for (ptrdiff_t n = 0; n < together; n++) {
                Vector *row = front + fields * (1 + set) + fields * n;
                const Vector pair =
                    matrix ? *scores++ : NAME(add_if_equal)(mismatch, bonus, (a + set)[n], b);
                const Vector insertion[2] = {row[1], row[pieces]};
                Vector paired = NAME(max)(row[0] + pair, zero);
                if (ragged) paired &= inside;
                highest = NAME(max)(highest, paired);
                if (store) *values++ = paired;
                EACH_PIECE if (store) *values++ = deletion[p], *values++ = insertion[p];
                const Vector by_d = pieces == 2 ? NAME(max)(deletion[0], deletion[1]) : deletion[0];
                const Vector by_i =
                    pieces == 2 ? NAME(max)(insertion[0], insertion[1]) : insertion[0];
                const Vector not_d = NAME(max)(paired, by_i), not_i = NAME(max)(paired, by_d);
                EACH_PIECE {
                    row[1 + p] = NAME(max)(not_i + open_i[p], insertion[p] + extend_i[p]);
                    deletion[p] = NAME(max)(not_d + open_d[p], deletion[p] + extend_d[p]);
                }
                row[0] = above;
                above = NAME(max)(not_d, by_d);
                if (ragged && set == last_k) {
                    bottom[t - first][0] = above;
                    EACH_PIECE bottom[t - first][1 + p] = deletion[p];
                    inside &= (Vector)(lane < (Lane)last_lane);
                }
            }
        if (!ragged) {
            Lane *column = below + fields * (t - last_lane);
            column[0] = (Lane)above[LANES - 1];
            EACH_PIECE column[1 + p] = (Lane)deletion[p][LANES - 1];
        }
    }
    if (ragged)
        for (ptrdiff_t t = first > last_lane ? first : last_lane; t < stop; t++)
            for (int n = 0; n <= pieces; n++)
                below[fields * (t - last_lane) + n] = ((Lane *)&bottom[t - first][n])[last_lane];
    front[0] = above;
    EACH_PIECE front[1 + p] = deletion[p];
    *(Vector *)s.highest = highest;
#undef EACH_PIECE
}

static TARGET void NAME(local_sweep)(const Strip *strip, ptrdiff_t first, ptrdiff_t stop) {
    Strip s = *strip;
    const int store = s.values != NULL, matrix = s.profile != NULL, pieces = s.pieces == 2 ? 2 : 1;
    while (first < stop) {
        ptrdiff_t end;
        const int ragged = NAME(next_beats)(&s, first, stop, &end);
        switch (store | matrix << 1 | ragged << 2 | pieces << 3) {
#define LOCAL_COPY(n) \
    case n: NAME(local_beats)(&s, first, end, (n) >> 3, (n) & 1, (n) & 2, (n) & 4); break;
#if BITS <= 32
            LOCAL_COPY(8) LOCAL_COPY(10) LOCAL_COPY(16)
#endif
#if BITS == 16
            LOCAL_COPY(9) LOCAL_COPY(11) LOCAL_COPY(12) LOCAL_COPY(13) LOCAL_COPY(14) LOCAL_COPY(15)
#endif
        default:
            if (end > first + RAGGED_BEATS) end = first + RAGGED_BEATS;
            NAME(local_beats)(&s, first, end, pieces, store, matrix, 1);
        }
        if (store) s.values = (Vector *)s.values + (end - first) * s.depth * (1 + 2 * pieces);
        first = end;
    }
}
