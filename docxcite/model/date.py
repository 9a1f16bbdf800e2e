"""A date as references give it: often partial, and sometimes only words."""

from dataclasses import dataclass

MONTH_NAMES = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip


@dataclass(frozen=True, slots=True)
class Date:
    year: int | None = None
    month: int | None = None
    day: int | None = None
    suffix: str = ""
    """The "a" of 2020a."""
    season: str = ""
    """Words for a part of the year that month and day cannot hold: "Spring", "Jan-Feb", "July 9-11"."""
    literal: str = ""
    """Words in place of a plain year: "n.d.", "in press", "1987-1991". `year` is set too where there is one."""

    def __bool__(self) -> bool:
        return bool(self.year or self.month or self.season or self.literal)

    @property
    def year_text(self) -> str:
        """What a citation shows: "2020a", "n.d.", "n.d.-b"."""
        if self.literal:
            return f"{self.literal}-{self.suffix}" if self.suffix else self.literal
        return f"{self.year}{self.suffix}" if self.year else ""

    @property
    def within_year(self) -> str:
        """Such as "March 3" or "Spring"."""
        if self.season or not self.month:
            return self.season
        return f"{MONTH_NAMES[self.month - 1]} {self.day or ''}".strip()

    def __str__(self) -> str:
        separator = ", " if self.within_year[-1:].isdigit() else " "
        return separator.join(part for part in (self.within_year, self.year_text) if part)
