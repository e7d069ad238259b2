/* The few vector operations that the loops need, for vectors of BYTES bytes and lanes of BITS. */
#define Lane PASTE(int, BITS, _t)
#define Vector NAME(Vector)
#define Signed NAME(Signed)
#define Words NAME(Words)
#define LANES (BYTES * 8 / BITS)
#define GROUP (128 / BITS) /* lanes in 16 bytes */
#define INTRINSIC(name) PASTE(PREFIX, name, BITS)
#if defined(__clang__)
#define SHUFFLE(x, y, ...) __builtin_shufflevector(x, y, __VA_ARGS__)
#else
#define SHUFFLE(x, y, ...) __builtin_shuffle(x, y, (Signed){__VA_ARGS__})
#endif

/* Unsigned, because idle lanes hold rubbish and may wrap. */
typedef PASTE(uint, BITS, _t) Vector __attribute__((vector_size(BYTES), aligned(1), may_alias));
typedef Lane Signed __attribute__((vector_size(BYTES)));
typedef uint64_t Words __attribute__((vector_size(BYTES)));

INLINE Vector NAME(repeat)(int64_t value) { return (Vector){0} + (PASTE(uint, BITS, _t))value; }

#define COUNT_8(n) n, n + 1, n + 2, n + 3, n + 4, n + 5, n + 6, n + 7
#define COUNT_32(n) COUNT_8(n), COUNT_8(n + 8), COUNT_8(n + 16), COUNT_8(n + 24)
INLINE Vector NAME(lane_numbers)(void) {
    static const Lane numbers[64] = {COUNT_32(0), COUNT_32(32)};
    return *(const Vector *)numbers;
}

INLINE Vector NAME(choose)(Vector where, Vector yes, Vector no) {
    return (where & yes) | (~where & no);
}

/* base + bonus in the lanes where x equals y, and base in the others. */
INLINE Vector NAME(add_if_equal)(Vector base, Vector bonus, Vector x, Vector y) {
#if BYTES == 64
    return (Vector)INTRINSIC(mask_add_epi)(
        (NATIVE)base, PASTE(_mm512_cmpeq_epi, BITS, _mask)((NATIVE)x, (NATIVE)y), (NATIVE)base,
        (NATIVE)bonus);
#else
    return base + ((Vector)(x == y) & bonus);
#endif
}

INLINE Vector NAME(max)(Vector x, Vector y) {
#if defined(NATIVE) && (BITS < 64 || BYTES == 64)
    return (Vector)INTRINSIC(max_epi)((NATIVE)x, (NATIVE)y);
#else
    return NAME(choose)((Vector)((Signed)x > (Signed)y), x, y);
#endif
}

/* Moves each value to the next lane, and puts `first` in lane 0. */
INLINE Vector NAME(shift_in)(Vector x, Lane first) {
#if BYTES == 64
    NATIVE before = _mm512_alignr_epi64((NATIVE)x, (NATIVE)NAME(repeat)(first), 6);
#elif BYTES == 32
    NATIVE before = _mm256_permute2x128_si256((NATIVE)NAME(repeat)(first), (NATIVE)x, 0x20);
#elif defined(NATIVE)
    NATIVE before = (NATIVE)NAME(repeat)(first);
#endif
#if defined(NATIVE)
    return (Vector)PASTE(PREFIX, alignr_epi, 8)((NATIVE)x, before, 16 - BITS / 8);
#else
    Words words = (Words)x, carried = {(uint64_t)first << (64 - BITS), words[0]};
    return (Vector)(words << (BITS - 1) << 1 | carried >> (64 - BITS));
#endif
}

/* Interleaves the lower or the upper halves of each 16 bytes of x and y. */
INLINE Vector NAME(interleave)(Vector x, Vector y, int upper) {
#if defined(NATIVE)
    return (Vector)(upper ? INTRINSIC(unpackhi_epi)((NATIVE)x, (NATIVE)y)
                          : INTRINSIC(unpacklo_epi)((NATIVE)x, (NATIVE)y));
#else
#if BITS == 8
#define ZIP(n) n, n + 16, n + 1, n + 17, n + 2, n + 18, n + 3, n + 19, \
               n + 4, n + 20, n + 5, n + 21, n + 6, n + 22, n + 7, n + 23
#elif BITS == 16
#define ZIP(n) n, n + 8, n + 1, n + 9, n + 2, n + 10, n + 3, n + 11
#elif BITS == 32
#define ZIP(n) n, n + 4, n + 1, n + 5
#else
#define ZIP(n) n, n + 2
#endif
    if (upper) return SHUFFLE(x, y, ZIP(LANES / 2));
    return SHUFFLE(x, y, ZIP(0));
#undef ZIP
#endif
}

/* Joins 16 bytes from each of rows[0] + t, rows[stride] + t, and so on. */
INLINE Vector NAME(gather)(const void *const *rows, int stride, ptrdiff_t t) {
#define PIECE(n) _mm_loadu_si128((const __m128i_u *)((const Lane *)rows[(n) * stride] + t))
#if BYTES == 64
    NATIVE half = _mm512_inserti32x4(_mm512_castsi128_si512(PIECE(0)), PIECE(1), 1);
    return (Vector)_mm512_inserti32x4(_mm512_inserti32x4(half, PIECE(2), 2), PIECE(3), 3);
#elif BYTES == 32
    return (Vector)_mm256_inserti128_si256(_mm256_castsi128_si256(PIECE(0)), PIECE(1), 1);
#else
    (void)stride;
    return *(const Vector *)((const Lane *)rows[0] + t);
#endif
#undef PIECE
}
