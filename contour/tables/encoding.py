"""From a text file's bytes to UTF-8."""

import codecs
import re
from contextlib import suppress
from typing import NamedTuple

from contour.checks import InputError
from contour.tables.vocabulary import UNKNOWN, concepts, known_words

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
    "gbk": "Chinese, simplified (Windows)",
    "cp950": "Chinese, traditional (Windows)",
    "cp949": "Korean (Windows)",
}
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NAMED_BY_CHARDET = {
    "gb18030": "gbk",
    "big5": "cp950",
    "big5hkscs": "cp950",
    "mac-roman": "mac_roman",
}
_WESTERN = "À-ÏÑ-ÖØ-Üß-ïñ-öø-üœ€£§°µ²×–—‘’“”®™\xa0"
_UNLIKELY = re.compile(f"[^\x00-\x7f{_WESTERN}]|[^\x00-\x7f]{{4}}")


def looks_western(text: str) -> bool:
    """Another code page, read as Windows-1252, gives odd signs or runs of accents."""
    return text.isascii() or not _UNLIKELY.search(text)


class Decoded(NamedTuple):
    content: bytes
    """UTF-8 with plain line ends."""
    name: str
    guessed: bool
    doubts: dict[str, str]
    """If the guess is unsure: the code pages that fit, the likeliest first."""


def _code_pages(content: bytes) -> tuple[list[str], bool]:
    """Those that can read the text, the likeliest first, and whether that one is sure.

    A header of a few words is too short for statistics, but its words are known.
    """
    import chardet  # slow to load, and seldom needed

    lines = [line for line in content[:2_000_000].split(b"\n") if not line.isascii()][:300]
    sample = b"\n".join(
        lines or [line for line in content.split(b"\n") if not line.isascii()][:300]
    )
    known, texts = {}, {}
    for page in CODE_PAGES:
        with suppress(ValueError):
            texts[page] = sample.decode(page)
            content.decode(page)
            cells = [c for c in re.split(r"[\s;,|]", texts[page][:1000]) if not c.isascii()]
            known[page] = sum(known_words(c) - (UNKNOWN in concepts(c)) > 0 for c in cells)
    detected = chardet.detect(sample, include_encodings=list(known))["encoding"] or "cp1252"
    detected = _NAMED_BY_CHARDET.get(name := codecs.lookup(detected).name, name)
    enough = sum(byte > 127 for byte in sample) >= 60
    # Little text that reads well as Western is Western, whatever else it could be.
    western = "cp1252" in known and looks_western(texts["cp1252"])
    favourite = "cp1252" if western and not enough else detected
    pages = sorted(known, key=lambda page: (-known[page], page != favourite))
    by_words = all(known[p] < known[pages[0]] or texts[p] == texts[pages[0]] for p in pages)
    return pages, by_words or (pages[0] == favourite and (western or enough))


def to_utf8(content: bytes, chosen: str | None) -> Decoded:
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), chosen)
    start = content[:2000]
    if not encoding and start.count(0) > len(start) / 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    guessed, doubts = False, {}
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
        pages, sure = _code_pages(content)
        encoding, guessed = pages[0], True
        doubts = {} if sure else {page: CODE_PAGES[page] for page in pages}
        content = content.decode(encoding).encode()
    content = content.rstrip(b"\0\x1a")
    if b"\0" in content or content.startswith((b"%PDF", b"\x1f")):
        raise InputError(
            "file", "The file holds binary data, not a table. Use CSV, XLSX, XLS or ODS."
        )
    if b"\r" in content:
        for ending in (b"\r\r\n", b"\r\n", b"\r"):
            content = content.replace(ending, b"\n")
    name = CODE_PAGES.get(encoding or "") or (encoding or "utf-8").upper().removesuffix("-SIG")
    return Decoded(content, name, guessed, doubts)
