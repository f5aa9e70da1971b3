"""The files that come with a run of My items, sorted by what they turn out to be."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from callbacks.jobs.task import Task
from contour import checks
from contour.checks import InputError
from contour.items.inputs import Inputs
from contour.records.choices import NONE
from contour.records.reading import Reading
from contour.records.sources import PURPOSES, File, purpose_of
from contour.tables.table import MAX_BYTES

MOST_FILES = 6


class Uploads:
    """Each file has a prefix, which the names of its choices start with. The newest file wins."""

    def __init__(self, task: Task) -> None:
        self._task, self._options = task, _with_filters(task.options)
        self.readings: dict[str, tuple[File, Reading]] = {}
        """By purpose."""
        self.dropped: list[str] = []
        """The prefixes of files that were replaced, or cannot be read."""
        self.replaced: dict[str, str] = {}
        """By which file each was replaced."""

    def _parts(self) -> Iterator[tuple[str, str, bytes]]:
        upload, start = self._task.upload, 0
        listed = self._options.get("files") or [{"size": len(upload)}]
        if not (isinstance(listed, list) and all(isinstance(own, dict) for own in listed)):
            raise InputError("files", "This is not a request that the page makes.")
        for own in listed[:MOST_FILES]:
            end = start + checks.whole("size", own.get("size"), 0, MAX_BYTES + 1)
            yield str(own.get("prefix", ""))[:20], str(own.get("name", ""))[:100], upload[start:end]
            start = end

    def open(self) -> Inputs:
        for prefix, name, content in self._parts():
            try:
                file = File(content, self._options, prefix, name)
                reading = file.main()
            except InputError as error:
                self.dropped += [prefix] * (error.name == f"{prefix}file")
                raise
            self._take(file, reading)
        first = next(self.readings[purpose] for purpose in PURPOSES if purpose in self.readings)
        others = {purpose: own[1] for purpose, own in self.readings.items() if own is not first}
        for purpose in list(PURPOSES)[1:]:
            if purpose not in self.readings and (sheet := first[0].beside(purpose)):
                self.readings[purpose], others[purpose] = (first[0], sheet), sheet
        parts = str(self._options.get("code-parts") or "")
        return Inputs(first[1], others.get("stock"), others.get("locations"), parts)

    def _take(self, file: File, reading: Reading) -> None:
        try:
            purpose = purpose_of(reading)
        except InputError:  # it is asked again when the table is read
            purpose = "activity"
        if earlier := self.readings.get(purpose):
            self.dropped.append(earlier[0].choices.prefix)
            self.replaced[earlier[0].choices.prefix] = file.choices.prefix
        self.readings[purpose] = file, reading


def _with_filters(options: dict[str, Any]) -> dict[str, Any]:
    """The page has a control for each filter, named ``where:COLUMN``."""
    filters = defaultdict(list)
    for name, value in options.items():
        if "where:" in name and value and value != NONE:
            filters[name[: name.index("where:") + len("where")]].append(value)
    return options | filters
