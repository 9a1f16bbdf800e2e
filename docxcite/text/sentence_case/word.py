"""A word of a title, and what has been decided about it."""

from dataclasses import dataclass

from docxcite.text.sentence_case.dictionary import Ranks, ranks_of


@dataclass(slots=True)
class Word:
    start: int
    typed: str
    """Without a possessive "'s"."""
    key: str
    """In lower case, without accents."""
    gap: str
    """What stands between it and the word before."""
    is_possessive: bool
    is_italic: bool
    spelling: str = ""
    """Empty until it is decided."""
    is_sure: bool = True
    is_presumed: bool = False
    """It is in lower case for being a common word, which its neighbours may yet overrule."""

    @property
    def ranks(self) -> Ranks:
        return ranks_of(self.key)

    @property
    def is_name(self) -> bool:
        return self.spelling.istitle() and len(self.spelling) > 1

    def decide(self, is_name: bool, is_sure: bool = True) -> None:
        self.spelling, self.is_sure = self.typed.capitalize() if is_name else self.typed.lower(), is_sure
        self.is_presumed = False
