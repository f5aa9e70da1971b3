"""From a text file's bytes to UTF-8."""

import codecs
import re

from contour.checks import InputError

CODE_PAGES = {
    "cp1252": "Western European (Windows)",
    "cp1250": "Central European (Windows)",
    "cp1251": "Cyrillic (Windows)",
    "cp1253": "Greek (Windows)",
    "cp1254": "Turkish (Windows)",
    "cp1257": "Baltic (Windows)",
    "cp850": "Western European (DOS)",
    "mac_roman": "Western European (Mac)",
    "cp932": "Japanese (Windows)",
    "gbk": "Chinese (Windows)",
}
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = "À-ÏÑ-ÖØ-Üß-ïñ-öø-üœ€£§°µ²×–—‘’“”®™\xa0"
_UNLIKELY = re.compile(f"[^\x00-\x7f{_WESTERN}]|[^\x00-\x7f]{{4}}")


def looks_western(text: str) -> bool:
    """Another code page, read as Windows-1252, gives odd signs or runs of accents."""
    return text.isascii() or not _UNLIKELY.search(text)


def to_utf8(content: bytes, chosen: str | None) -> tuple[bytes, str, bool]:
    """The text with plain line ends, the encoding's name, and whether that name is a guess."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), chosen)
    start = content[:2000]
    if not encoding and start.count(0) > len(start) / 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    guessed = False
    try:
        if encoding or not content.isascii():
            content = content.decode(encoding or "utf-8").encode()
    except LookupError:
        raise InputError("encoding", f"'{encoding}' is no known encoding; try cp1252.") from None
    except ValueError as error:
        start = content[: getattr(error, "start", 0)]
        # Good UTF-8 beyond ASCII up to here is no code page's doing.
        if encoding or len(start) - len(start.decode()) > 2:
            line = start.count(b"\n") + 1
            message = f"Line {line} is damaged, or the file is not {encoding or 'UTF-8'}."
            raise InputError("encoding", message) from None
        # The five bytes that the code page leaves out stay distinct, and get the user asked.
        text = content.decode("cp1252", "surrogateescape")
        content = re.sub("[\udc80-\udcff]", lambda m: chr(ord(m[0]) - 0xDC00), text).encode()
        encoding, guessed = "cp1252", True
    content = content.rstrip(b"\0\x1a")
    if b"\0" in content or content.startswith((b"%PDF", b"\x1f")):
        raise InputError(
            "file", "The file holds binary data, not a table. Use CSV, XLSX, XLS or ODS."
        )
    if b"\r" in content:
        for ending in (b"\r\r\n", b"\r\n", b"\r"):
            content = content.replace(ending, b"\n")
    name = CODE_PAGES.get(encoding or "") or (encoding or "utf-8").upper().removesuffix("-SIG")
    return content, name, guessed
