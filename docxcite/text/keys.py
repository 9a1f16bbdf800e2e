"""Citation keys: what one may hold, the stem that a name or title gives, and making them unique."""

import itertools
import re
import string
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from docxcite.model import Person, Reference
from docxcite.text.spelling import bare, fold

_NOT_PLAIN = re.compile("[^a-z0-9]+")
_CYRILLIC = str.maketrans(
    dict(zip("абвгґдезиіклмнопрстуфыэ", "abvggdeziiklmnoprstufye", strict=True))
    | {"є": "ye", "ж": "zh", "х": "kh", "ц": "ts", "ч": "ch", "ш": "sh", "щ": "shch", "ю": "yu", "я": "ya"}
)
_ENDS_A_KEY = r"""\s,{}\\"#%=\x00-\x1f"""
_UNREADABLE = re.compile(f"[{_ENDS_A_KEY}]+")
# BibTeX reads these others, so a key that has them is kept. They trouble LaTeX, so a new key may not have them.
_UNSAFE_IN_KEY = re.compile(f"[{_ENDS_A_KEY}()'~]")
_NO_STEM = "ref"
_LONGEST_STEM = 24
_TITLE_WORDS_TRIED = 5


def key_problem(key: str) -> str:
    """Why BibTeX or LaTeX would not take this key, or nothing."""
    if not key:
        return "The key is empty."
    unsafe = _UNSAFE_IN_KEY.search(key)
    if not unsafe:
        return ""
    return f"A key cannot hold {'a space' if unsafe[0].isspace() else repr(unsafe[0])}. Use letters, digits, - _ and :."


def readable_key(key: str) -> str:
    """As BibTeX can read it: "Berg 2020" gives "Berg-2020"."""
    return _UNREADABLE.sub("-", key)


def plain_key(key: str) -> str:
    """Only letters and digits, in lower-case ASCII: "Müller:2020" gives "muller2020"."""
    return _NOT_PLAIN.sub("", fold(key))


def key_stem(reference: Reference) -> str:
    """The first surname, or else the title's first word, in lower-case ASCII."""
    people = reference.names.get("author") or reference.creators
    if people and (stem := _plain(people[0].surname)):
        return stem
    return title_stem(reference.fields.get("title") or reference.original)


def name_stem(person: Person) -> str:
    """In lower-case ASCII where the script has a spelling in it: "Жуков" gives "zhukov", and "王" stays."""
    return _plain(person.surname) or bare(person.surname) or _NO_STEM


def title_stem(title: str) -> str:
    """The first word that has ASCII letters: "3 Tides" gives "tides"."""
    words = title.split(maxsplit=_TITLE_WORDS_TRIED)[:_TITLE_WORDS_TRIED]
    return next(filter(None, map(_plain, words)), _NO_STEM)


def _plain(word: str) -> str:
    letters = word.lower() if word.isascii() else fold(word).translate(_CYRILLIC)
    return _NOT_PLAIN.sub("", letters).lstrip("0123456789")


def make_key(reference: Reference) -> str:
    """Such as "smith2020"."""
    issued = reference.issued
    return f"{key_stem(reference)[:_LONGEST_STEM]}{issued.year or ''}{_NOT_PLAIN.sub('', issued.suffix)}"


def numbered(separator: str) -> Iterator[str]:
    """The endings "-2", "-3" and so on."""
    return (f"{separator}{number}" for number in itertools.count(2))


def lettered() -> Iterator[str]:
    """The endings "a" to "z", then "aa"."""
    for length in itertools.count(1):
        yield from map("".join, itertools.product(string.ascii_lowercase, repeat=length))


class KeysInUse:
    """Hands out each key once, in any letter case. `endings` gives what may follow a stem that is taken."""

    def __init__(self, taken: Iterable[str], endings: Callable[[], Iterator[str]]) -> None:
        self._used = {key.casefold() for key in taken}
        self._endings: defaultdict[str, Iterator[str]] = defaultdict(endings)

    def claim(self, key: str) -> bool:
        """Take this very key, if it is free."""
        is_free = key.casefold() not in self._used
        self._used.add(key.casefold())
        return is_free

    def claim_like(self, stem: str) -> str:
        """Take the stem, or else the stem with the first ending that makes it free."""
        if self.claim(stem):
            return stem
        return next(key for ending in self._endings[stem] if self.claim(key := stem + ending))


def unique_keys(
    references: Sequence[Reference],
    taken: Iterable[str] = (),
    *,
    own: Callable[[Reference], str] = lambda reference: reference.key,
    make: Callable[[Reference], str] = make_key,
    separator: str = "-",
) -> list[str]:
    """A key for each, unique in any letter case. The first to bring a key keeps it, and a clash gets a number."""
    in_use = KeysInUse(taken, lambda: numbered(separator))
    wanted = [own(reference) for reference in references]
    kept = [bool(key) and in_use.claim(key) for key in wanted]
    return [
        key if is_kept else in_use.claim_like(key or make(reference))
        for reference, key, is_kept in zip(references, wanted, kept, strict=True)
    ]
