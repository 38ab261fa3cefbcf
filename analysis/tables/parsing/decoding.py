"""From bytes in any encoding to UTF-8."""

import codecs
import re

from analysis.errors import InputError
from analysis.tables.parsing.grid import ReadContext
from analysis.tables.read_options import Ambiguous, Question

BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp932": "Japanese",
    "gb18030": "Chinese",
    "cp949": "Korean",
    "cp850": "DOS",
    "mac_roman": "old Macintosh",
}
FOREIGN_WORD = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][\x40-\x7a\x80-\xff]{0,30}")
# Western text has no long runs of accented letters, and no signs in the middle of a word.
NOT_WESTERN = re.compile(r"[^\x00-\x7f]{4}|[^\W\d_][\x80-\x9f¡-¬®-³µ¶¸-¿‚ƒ„†‡ˆ‰‹˜™›Ÿ][^\W\d_]|[a-z][ŠŽŒ]")
BLOCK = 1 << 20


def as_utf8(content: bytes, context: ReadContext) -> bytes:
    """Without a byte-order mark, and with every line ending in a line feed."""
    encoding = context.reading.encoding or _detect(content, context)
    try:
        if codecs.lookup(encoding).name != "utf-8" or not _is_utf8(content):
            content = content.decode(encoding).encode()
            context.notes.append(f"The text is encoded as {_described(encoding)}.")
    except UnicodeDecodeError as error:
        row = content.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{context.name}, row {row}: this is not {encoding} text. Choose another encoding."
        ) from None
    except (LookupError, ValueError):
        raise InputError(f'"{encoding}" is not an encoding. Try utf-8, utf-16 or cp1252.') from None
    context.settle(encoding=encoding)
    if not content.isascii():
        content = content.replace(codecs.BOM_UTF8, b"")  # joined files have one at each seam
    content = content.rstrip(b"\x1a\0")
    if (null := content.find(b"\0")) >= 0:
        row = content.count(b"\n", 0, null) + 1
        raise InputError(f"{context.name}, row {row} holds a zero byte: the file is damaged, or is not text.")
    if b"\r" in content and content.count(b"\r") != content.count(b"\r\n"):
        content = re.sub(rb"\r{1,2}\n|\r", b"\n", content)
    return content


def _detect(content: bytes, context: ReadContext) -> str:
    for mark, encoding in BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 5:
        return "utf-16-be" if even > odd else "utf-16-le"
    if _is_utf8(content):
        return "utf-8"
    if b"\0" in head:
        raise InputError(f"{context.name} is not text or a workbook. Save it as CSV or xlsx.")
    return _code_page(content, context)


def _code_page(content: bytes, context: ReadContext) -> str:
    first = re.search(rb"[\x80-\xff]", content)
    start = max(0, first.start() - 20) if first else 0
    words = FOREIGN_WORD.findall(content, start, start + BLOCK // 16)
    odd = [
        word
        for word in words
        if NOT_WESTERN.search(word.decode("cp1252", "replace").replace("\ufffd", "†" * 4))
    ]
    if not odd:
        return "cp1252"
    readable = [page for page in CODE_PAGES if "\ufffd" not in odd[0][:30].decode(page, "replace")[:-1]]
    choices = tuple((page, f"{CODE_PAGES[page]}: {odd[0].decode(page, 'ignore')}") for page in readable)
    row = content.count(b"\n", 0, content.find(odd[0])) + 1
    text = f"{context.name}, row {row}: the text is not UTF-8, and the file does not name its encoding."
    raise Ambiguous(Question(text, "encoding", choices))


def _is_utf8(content: bytes) -> bool:
    if content.isascii():
        return True
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(content), BLOCK):
            decoder.decode(content[start : start + BLOCK], final=start + BLOCK >= len(content))
    except UnicodeDecodeError:
        return False
    return True


def _described(encoding: str) -> str:
    return f"{encoding} ({CODE_PAGES[encoding]})" if encoding in CODE_PAGES else encoding
