"""What is known of words without a document: `learned.toml`, from training data, and `names.toml`."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from docxcite.text.lexicon import proper_names
from docxcite.text.sentence_case.dictionary import EVERYDAY, ranks_of
from docxcite.text.spelling import fold

LEARNED = Path(__file__).with_name("learned.toml")
_INFLECTIONS = (
    ("s", ""), ("es", ""), ("ies", "y"), ("ed", ""), ("ed", "e"), ("ing", ""), ("ing", "e"), ("ly", ""), ("al", ""),
    ("", "s"), ("", "ed"), ("", "d"), ("", "ing"),
)  # fmt: skip
_PREFIXES = (
    "anti", "auto", "bio", "co", "de", "dis", "eco", "geo", "hyper", "hypo", "inter", "intra", "macro", "meta", "micro",
    "mis", "multi", "nano", "neuro", "non", "over", "photo", "poly", "post", "pre", "re", "semi", "sub", "super",
    "trans", "un", "under",
)  # fmt: skip
_SHORTEST_STEM = 4


def _read(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text(encoding="utf-8"))


class WordLists:
    """Every word is looked up in lower case."""

    def __init__(self, learned: dict[str, str]) -> None:
        written = _read(Path(__file__).with_name("names.toml"))
        self.kinds = {kind: frozenset(fold(text).split()) for kind, text in written["kinds"].items()}
        self.common = frozenset(learned["common"].split()) | self.kinds["common"]
        pairs = (pair.rpartition("=") for pair in learned["weights"].split())
        self.weights = {sign: int(weight) for sign, _, weight in pairs}
        """How much each sign speaks for a name."""
        self.given_names = frozenset(map(fold, proper_names("given")))
        listed = [" ".join(name.split()) for text in written["names"].values() for name in text.split(",")]
        others = [name for kind in ("place", "given") for name in proper_names(kind) if fold(name) not in self.common]
        seen = [name for name in learned["names"].split() if name.isupper() or not self.is_common(fold(name))]
        # "Bill", "Lake" and "Great" are left to their neighbours.
        plain = [name for name in (*others, *seen) if name.isupper() or ranks_of(fold(name)).word != EVERYDAY]
        names = [*plain, *listed]
        self.acronyms = frozenset(map(fold, filter(str.isupper, listed)))
        self.spellings = {fold(name): name for name in names if " " not in name}
        """Names and acronyms."""
        phrases = [*(name for name in names if " " in name), *learned["phrases"].replace("\n", " ").split(",")]
        self.phrases = {tuple(fold(phrase).split()): phrase.split() for phrase in phrases}
        self.longest_phrase = max(map(len, self.phrases))

    def is_common(self, word: str) -> bool:
        """Also "unwatered" and "waters", if "water" is."""
        stems = [word, *(word[len(prefix) :] for prefix in _PREFIXES if word.startswith(prefix))]
        forms = (
            stem.removesuffix(ending) + own for stem in stems for ending, own in _INFLECTIONS if stem.endswith(ending)
        )
        return word in self.common or any(
            len(form) >= _SHORTEST_STEM and form in self.common for form in (*stems, *forms)
        )


@cache
def shipped_lists() -> WordLists:
    return WordLists(_read(LEARNED))
