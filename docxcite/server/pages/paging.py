"""Long lists, a page at a time."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self
from urllib.parse import urlencode

from flask import request

PAGE_SIZE = 25


@dataclass(frozen=True, slots=True)
class Page:
    number: int
    total: int

    @classmethod
    def requested(cls, total: int) -> Self:
        """A number past either end gives the nearest page."""
        return cls(max(1, min(request.args.get("page", 1, int), cls(1, total).last)), total)

    @property
    def last(self) -> int:
        return max(1, -(-self.total // PAGE_SIZE))

    @property
    def start(self) -> int:
        return (self.number - 1) * PAGE_SIZE

    @property
    def part(self) -> slice:
        return slice(self.start, self.start + PAGE_SIZE)

    @property
    def nearby(self) -> Sequence[int]:
        return sorted({1, self.last, *range(max(1, self.number - 2), min(self.last, self.number + 2) + 1)})

    def address(self, number: int) -> str:
        others = [(name, value) for name, value in request.args.items(multi=True) if name != "page" and value]
        return f"{request.path}?{urlencode([*others, ('page', number)])}#results"
