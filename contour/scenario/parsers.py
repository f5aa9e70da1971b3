"""The kinds of value that a setting can have, each with its limits."""

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from contour import checks

T = TypeVar("T", covariant=True)

_DECIMAL_COMMA = re.compile(r"0,\d+|\d+,\d\d?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+")


def plain_number(text: str, grouped: bool = False) -> str:
    """``0,7`` and ``70%`` are 0.7. ``1,200`` could be either, unless counts are ``grouped``."""
    number = text.removesuffix("%").strip()
    if _DECIMAL_COMMA.fullmatch(number):
        number = number.replace(",", ".")
    elif grouped and _THOUSANDS.fullmatch(number):
        number = number.replace(",", "")
    if text.endswith("%"):
        share = checks.to_float(number) / 100
        return f"{share:.12g}" if share >= 0 else text
    return number


def plain_numbers(text: str) -> str:
    """A list. Where commas are decimal marks, semicolons separate: ``2,5;0,8``."""
    parts = text.split(";" if ";" in text else ",")
    return ",".join(plain_number(part.strip()) for part in parts)


def plain_ratio(text: str) -> str:
    """``20%/80%`` is ``20/80``."""
    if "/" not in text:
        return plain_number(text)
    return "/".join(plain_number(part.strip(" %")) for part in text.split("/"))


class Parser(ABC, Generic[T]):
    @abstractmethod
    def read(self, name: str, text: str) -> T:
        """The value, or an ``InputError`` that says what is allowed."""

    def tidy(self, text: str) -> str:
        """The one spelling that links and files keep."""
        return text

    @property
    def options(self) -> Mapping[str, str]:
        """The values to choose from, with their labels, if there are few."""
        return {}

    def allowed(self, unit: str, scale: float) -> str | None:
        """The limits, for a box that holds multiples of ``scale``, or half of a pair."""
        return None


@dataclass(frozen=True)
class Whole(Parser[int]):
    least: int
    most: int
    labels: tuple[str, ...] = ()

    @property
    def options(self) -> Mapping[str, str]:
        return {str(value): label for value, label in enumerate(self.labels, self.least)}

    def read(self, name: str, text: str) -> int:
        return checks.whole(name, text, self.least, self.most)

    def tidy(self, text: str) -> str:
        return plain_number(text, grouped=True)


@dataclass(frozen=True)
class Number(Parser[float]):
    least: float
    most: float
    grouped: bool = False

    def read(self, name: str, text: str) -> float:
        return checks.within(name, text, self.least, self.most)

    def tidy(self, text: str) -> str:
        return plain_number(text, self.grouped)

    def allowed(self, unit: str, scale: float) -> str:
        least, most = (f"{float(f'{n / scale:.3g}'):,.12g}" for n in (self.least, self.most))
        return f"a number from {least} to {most}{' ' * (unit != '%')}{unit}".strip()


@dataclass(frozen=True)
class Checked(Parser[T]):
    """A value that one of the model's own checks reads."""

    check: Callable[[str, str], T]
    spelling: Callable[[str], str] = plain_number

    def read(self, name: str, text: str) -> T:
        return self.check(name, text)

    def tidy(self, text: str) -> str:
        return self.spelling(text)


@dataclass(frozen=True)
class Pair(Parser[tuple[float, float]]):
    """Horizontal and vertical. The page has a box for each."""

    check: Callable[[str, str], tuple[float, float]]
    each: str | None = None

    def read(self, name: str, text: str) -> tuple[float, float]:
        return self.check(name, text)

    def tidy(self, text: str) -> str:
        return plain_numbers(text)

    def allowed(self, unit: str, scale: float) -> str | None:
        return self.each


@dataclass(frozen=True)
class Choice(Parser[str]):
    labels: Mapping[str, str]

    @property
    def options(self) -> Mapping[str, str]:
        return self.labels

    def read(self, name: str, text: str) -> str:
        return checks.one_of(name, text, self.options)

    def tidy(self, text: str) -> str:
        return text.lower() if text.lower() in self.options else text


class Text(Parser[str]):
    """Read by the scenario, as its meaning depends on the rack."""

    def read(self, name: str, text: str) -> str:
        return text


class ByRows(Parser[tuple[tuple[int, float, float], ...]]):
    """``1-4:1000,5-14:600``, as (first row, last row, limit). ``5-:600`` goes to the top."""

    _ENTRY = re.compile(r"(?:(\d{1,7})(-\d{0,7})?:)?([^:]+)")

    def read(self, name: str, text: str) -> tuple[tuple[int, float, float], ...]:
        limits = []
        for entry in text.split(","):
            found = self._ENTRY.fullmatch(entry)
            first = int(found[1] or 1) if found else 0
            last = (
                math.inf
                if not (found and found[1]) or found[2] == "-"
                else int((found[2] or found[1]).lstrip("-"))
            )
            if not (found and 1 <= first <= last and 0 < checks.to_float(found[3]) < math.inf) or (
                not found[1] and "," in text
            ):
                raise checks.refuse(name, text, "rows and their limit, such as 1-4:1000,5-14:600")
            limits.append((first, last, float(found[3])))
        return tuple(limits)

    def tidy(self, text: str) -> str:
        text = "".join(text.split()).replace("–", "-")
        # A comma before digits that are not rows is a decimal mark.
        return re.sub(r",(?=\d\d?(?:[,;]|$))", ".", text).replace(";", ",")
