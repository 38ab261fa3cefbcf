"""How far the sheets of an old binary workbook extend. Its library lays all of them out in memory at once.

An xls file is a small file system (MS-CFB) that holds a stream of records (MS-XLS).
"""

from collections.abc import Sequence
from struct import unpack_from

HEADER, ENTRY, SMALL_SECTOR, SMALL_STREAM = 512, 128, 64, 4096
LAST_SECTOR = 0xFFFFFFFA  # higher numbers end a chain
SHEET_START = 0x809
FILLED_CELLS = {0x006, 0x0BD, 0x0D6, 0x0FD, 0x203, 0x204, 0x205, 0x27E}
RUN_OF_NUMBERS = 0x0BD


def xls_cells(content: bytes) -> int:
    """From A1 to the furthest filled cell, summed over sheets. Damage raises ValueError or struct.error."""
    stream = workbook_stream(content)
    total = rows = columns = position = 0
    while position + 8 <= len(stream):
        kind, length, row, column = unpack_from("<4H", stream, position)
        position += 4 + length
        if kind == SHEET_START:
            total, rows, columns = total + rows * columns, 0, 0
        elif kind in FILLED_CELLS:
            column += (length - 6) // 6 - 1 if kind == RUN_OF_NUMBERS else 0
            rows, columns = max(rows, row + 1), max(columns, column + 1)
    return total + rows * columns


def workbook_stream(content: bytes) -> bytes:
    size = 1 << unpack_from("<H", content, 30)[0]
    if size not in (512, 4096):
        raise ValueError("unknown sector size")
    sectors = memoryview(content)[size:]
    first_entry, _, _, first_small_link, _, more = unpack_from("<6I", content, 48)
    places = list(_numbers(content[76:HEADER]))
    while more <= LAST_SECTOR and len(places) * size < len(content):
        *listed, more = _numbers(bytes(sectors[more * size : (more + 1) * size]))
        places += listed
    links = _numbers(b"".join(sectors[n * size : (n + 1) * size] for n in places[: len(content) // size]))
    entries = _chain(sectors, size, links, first_entry)
    for at in range(0, len(entries), ENTRY):
        if entries[at : at + 64].decode("utf-16-le", "replace").partition("\0")[0] in ("Workbook", "Book"):
            start, length = unpack_from("<2I", entries, at + 116)
            if length >= SMALL_STREAM:
                return _chain(sectors, size, links, start)[:length]
            small_sectors = _chain(sectors, size, links, unpack_from("<I", entries, 116)[0])
            small_links = _numbers(_chain(sectors, size, links, first_small_link))
            return _chain(memoryview(small_sectors), SMALL_SECTOR, small_links, start)[:length]
    raise ValueError("no workbook inside")


def _chain(sectors: memoryview, size: int, links: Sequence[int], number: int) -> bytes:
    pieces: list[memoryview] = []
    while number <= LAST_SECTOR:
        if number >= len(links) or len(pieces) * size > len(sectors):
            raise ValueError("a broken chain of sectors")
        pieces.append(sectors[number * size : (number + 1) * size])
        number = links[number]
    return b"".join(pieces)


def _numbers(data: bytes) -> tuple[int, ...]:
    return unpack_from(f"<{len(data) // 4}I", data)
