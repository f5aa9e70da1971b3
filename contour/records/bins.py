"""Location codes as warehouse systems write them, and which of them lie in a rack."""

import re
from collections import Counter
from collections.abc import Collection

from contour.tables.vocabulary import meanings

_PART = re.compile(r"\d+|[^\W\d_]+")


def code_parts(code: str) -> list[str]:
    """Runs of digits and of letters."""
    return _PART.findall(code[:200])


def code_form(code: str) -> str:
    """``A01-L-010`` and ``b2.R.7`` have the form ``A9A9``."""
    return "".join("9" if part.isdecimal() else "A" for part in code_parts(code))


def number_count(code: str) -> int:
    return code_form(code).count("9")


def named_outside(code: str) -> bool:
    """Two letters, as in WA-01-02, may as well name an aisle."""
    names = [part for part in code_parts(code) if not part.isdecimal()]
    names = [name for name in names if len(name) > 2 or number_count(code) < 2]
    return any("outside" in meanings(name) for name in names)


def in_rack(codes: Collection[str]) -> set[str]:
    """Without docks, customers and the like: those are named so, or have another form."""
    inside = {code for code in codes if code and not named_outside(code)}
    structured = {code for code in inside if number_count(code) > 1}
    if structured and 5 * len(structured) > sum(len(code) < 10 for code in inside - structured):
        return structured
    forms = {code: code_form(code) + "9" * (code.isdecimal() and len(code) > 9) for code in inside}
    usual = Counter(form for form in forms.values() if form.count("9") == 1).most_common(1)
    return {code for code in inside if not usual or forms[code] == usual[0][0]}
