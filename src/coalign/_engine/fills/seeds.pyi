def first_piece_in(text: str, source: str, size: int, pieces: int) -> int:
    """Cut `source` into pieces, and number the first that `text` has in any case, else `pieces`.

    Some marks are taken for each other, so a piece may be found that is not quite there.
    """
