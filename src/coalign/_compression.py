"""Compressed files, in and out. Each library is imported only when its format is met."""

import io
import re
import struct
from typing import IO, Any, cast

_MAGIC = {rb"\x1f\x8b": "gz", rb"BZh[1-9](1AY&SY|\x17rE8P)": "bz2", rb"\xfd7zXZ": "xz"}
EXTENSIONS = ("gz", "bgz", "bz2", "xz")

_BLOCK_BYTES = 0xFF00  # so that a block that does not shrink still fits in 64 kB
# A gzip header with the extra field BC, whose value, the block's size less one, comes next.
_BLOCK_HEADER = bytes.fromhex("1f8b 0804 0000 0000 00ff 0600 4243 0200")
_LAST_BLOCK = _BLOCK_HEADER + bytes.fromhex("1b00 0300") + bytes(8)


def decompressing(stream: IO[bytes], head: bytes) -> tuple[IO[bytes], type[Exception]] | None:
    """The contents of a compressed stream that starts with `head`, and what damage raises."""
    match next((kind for magic, kind in _MAGIC.items() if re.match(magic, head)), None):
        case "gz":
            from isal import igzip, isal_zlib

            return cast(Any, igzip).open(stream), cast(Any, isal_zlib).error
        case "bz2":
            import bz2

            return bz2.open(stream), OSError
        case "xz":
            import lzma

            return lzma.open(stream), lzma.LZMAError
    return None


def compressing(stream: IO[bytes], name: str) -> IO[bytes]:
    """What to write to, for the compression that a file's name asks for."""
    match name.rpartition(".")[2].lower():
        case "gz" | "bgz":
            return io.BufferedWriter(_Bgzf(stream), 16 * _BLOCK_BYTES)
        case "bz2":
            import bz2

            return bz2.open(stream, "wb")
        case "xz":
            import lzma

            return lzma.open(stream, "wb")
    return stream


class _Bgzf(io.RawIOBase):
    """gzip in blocks, which samtools, bcftools and tabix can index (SAM specification, 4.1)."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream, self._written = stream, 0

    def writable(self) -> bool:
        return True

    def tell(self) -> int:
        return self._written

    def write(self, data: Any) -> int:
        from isal import isal_zlib

        block = data[:_BLOCK_BYTES]
        body = isal_zlib.compress(block, wbits=-15) + struct.pack(
            "<II", isal_zlib.crc32(block), len(block)
        )
        self._stream.write(_BLOCK_HEADER + struct.pack("<H", len(_BLOCK_HEADER) + 1 + len(body)))
        self._stream.write(body)
        self._written += len(block)
        return len(block)

    def close(self) -> None:
        if not self.closed:
            super().close()
            self._stream.write(_LAST_BLOCK)
