/* Advances a wavefront by one cost. With rows as values, on diagonal k:
 *
 *   deletion    1 + the further of (opened, extended) on diagonal k + 1
 *   insertion   the further of (opened, extended) on diagonal k - 1
 *   best        the furthest of those, of same, and of mismatched + 1; then on over equal letters
 *
 * Each stops at the end of its diagonal. Every diagonal from low to high has its start in reach.
 */
#define AT(rows, k) (*(Vector *)((rows) + (k)))

INLINE Vector smaller(Vector x, Vector y) { return x + y - max_32(x, y); }

INLINE void pad(const Advance *w, int32_t *rows) {
    for (int32_t k = w->pad_low; k < w->low; k += LANES) AT(rows, k) = repeat_32(NO_ROW);
    for (int32_t k = w->high + 1; k <= w->pad_high; k += LANES) AT(rows, k) = repeat_32(NO_ROW);
}

INLINE void take_steps(const Advance *advance, const int pieces) {
    const Advance w = *advance;
    const Vector none = repeat_32(NO_ROW), n = repeat_32(w.n), m = repeat_32(w.m), zero = {0};
    const int32_t *mismatched = w.mismatched ? w.mismatched : w.same;
    const Vector mismatch_step = repeat_32(w.mismatched != NULL);
    const int gaps = pieces ? 2 * pieces : 2;
    pad(&w, w.best);
    for (int gap = 0; gap < 2 * pieces; gap++) pad(&w, w.gaps[gap]);
    for (int32_t k = w.low; k <= w.high; k += LANES) {
        const Vector diagonal = lane_numbers_32() + repeat_32(k), end = smaller(n, m - diagonal);
        const Vector inside = (Vector)((Signed)diagonal <= w.high);
        Vector best = max_32(max_32(zero, -diagonal), AT(w.same, k));
        best = max_32(best, AT(mismatched, k) + mismatch_step);
        _Pragma("GCC unroll 4") for (int gap = 0; gap < gaps; gap++) {
            const int deletes = gap % 2 == 0, from = deletes ? k + 1 : k - 1;
            Vector row = AT(w.opened[gap], from);
            if (pieces) row = max_32(row, AT(w.extended[gap], from));
            row += repeat_32(deletes);
            best = max_32(best, row);
            if (pieces) AT(w.gaps[gap], k) = choose_32(inside, smaller(row, end), none);
        }
        AT(w.best, k) = choose_32(inside, smaller(best, end), none);
    }
}

/* Compares eight bytes at a time. The padding ends every run. */
INLINE void follow_matches(const Advance *advance, const int code_bytes) {
    const Advance w = *advance;
    for (ptrdiff_t k = w.low; k <= w.high; k++) {
        const char *a = w.a, *b = (const char *)w.b + k * code_bytes;
        size_t place = (size_t)w.best[k] * code_bytes;
        uint64_t x, y;
        for (;; place += 8) {
            memcpy(&x, a + place, 8);
            memcpy(&y, b + place, 8);
            if (__builtin_expect(x != y, 1)) break;
        }
        w.best[k] = (int32_t)((place + (unsigned)__builtin_ctzll(x ^ y) / 8) / code_bytes);
    }
}

static TARGET void advance(const Advance *w) {
    if (w->pieces == 0) take_steps(w, 0);
    if (w->pieces == 1) take_steps(w, 1);
    if (w->pieces == 2) take_steps(w, 2);
    if (w->mismatched && w->wide) follow_matches(w, 4);
    if (w->mismatched && !w->wide) follow_matches(w, 1);
}
