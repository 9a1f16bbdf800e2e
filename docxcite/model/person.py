"""A person or organisation, with the parts that CSL names."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Person:
    family: str = ""
    """With its particle, as typed: "van der Berg"."""
    given: str = ""
    suffix: str = ""
    literal: str = ""
    """An organisation's whole name. The other parts are then empty."""

    @property
    def surname(self) -> str:
        """What the name is sorted and cited by."""
        return self.literal or self.family

    def __str__(self) -> str:
        return self.literal or ", ".join(part for part in (self.family, self.given, self.suffix) if part)
