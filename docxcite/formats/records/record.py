"""One record's values by tag. Reading takes values out, so what is left is what was not used."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from docxcite.text.spelling import bare


@dataclass(slots=True)
class Record:
    """Where a method takes `tags`, they are listed with bars, best first: "TI|T1"."""

    line: int = 0
    values: dict[str, list[str]] = field(default_factory=dict)
    order: list[str] = field(default_factory=list)
    """Each value's tag, as they came."""
    spellings: dict[str, str] = field(default_factory=dict)
    """For a table, whose headings may be in any letter case: each as it is spelt there, by its lower case."""

    @classmethod
    def of(cls, pairs: Iterable[tuple[str, str]], line: int = 0) -> "Record":
        record = cls(line)
        for tag, value in pairs:
            record.add(tag, value)
        return record

    def add(self, tag: str, value: str) -> None:
        if value:
            self.values.setdefault(tag, []).append(value)
            self.order.append(tag)

    def _listed(self, tags: str) -> list[str]:
        return [self.spellings.get(tag, tag) for tag in tags.lower().split("|")] if self.spellings else tags.split("|")

    def peek(self, tags: str) -> str:
        for tag in self._listed(tags):
            if values := self.values.get(tag):
                return values[0]
        return ""

    def take(self, tags: str) -> str:
        """The first value of the first tag that has one. Its repeats under these tags go too."""
        taken = ""
        for tag in self._listed(tags):
            if values := self.values.get(tag):
                taken = taken or values.pop(0)
                if values:
                    values[:] = [value for value in values if bare(value) != bare(taken)]
        return taken

    def take_tagged(self, tags: str) -> list[tuple[str, str]]:
        """Every value of these tags with its tag, in the record's order."""
        left = {tag: self.values.pop(tag) for tag in self._listed(tags) if tag in self.values}
        return [(tag, left[tag].pop(0)) for tag in self.order if left.get(tag)] if left else []

    def take_all(self, tags: str) -> list[str]:
        return [value for _, value in self.take_tagged(tags)]

    def take_best(self, tags: str) -> list[str]:
        """Every value of the first tag that has any. The other tags say the same in short: "FAU|AU"."""
        return next(filter(None, [self.values.pop(tag, None) for tag in self._listed(tags)]), [])

    def unused(self, prefix: str) -> dict[str, str]:
        """As a reference's extras."""
        return {prefix + tag: "\n".join(values) for tag, values in self.values.items() if values}
