"""Citation keys for the formats that need one on every entry."""

import re
from collections.abc import Callable, Iterable, Sequence

from docxcite.model import Reference
from docxcite.text.spelling import fold

_NOT_PLAIN = re.compile("[^a-z0-9]+")
_CYRILLIC = str.maketrans(
    dict(zip("абвгґдезиіклмнопрстуфыэ", "abvggdeziiklmnoprstufye", strict=True))
    | {"є": "ye", "ж": "zh", "х": "kh", "ц": "ts", "ч": "ch", "ш": "sh", "щ": "shch", "ю": "yu", "я": "ya"}
)
_UNSAFE_IN_KEY = re.compile(r"""[\s,{}()"'#%\\~=\x00-\x1f]""")


def key_problem(key: str) -> str:
    """Why BibTeX or LaTeX would not take this key, or nothing."""
    if not key:
        return "The key is empty."
    unsafe = _UNSAFE_IN_KEY.search(key)
    if not unsafe:
        return ""
    return f"A key cannot hold {'a space' if unsafe[0].isspace() else repr(unsafe[0])}. Use letters, digits, - _ and :."


def key_stem(reference: Reference) -> str:
    """The first surname, or else the title's first word, in lower-case ASCII."""
    people = reference.names.get("author") or reference.creators
    if people and (stem := _plain(people[0].surname)):
        return stem
    words = (reference.fields.get("title") or reference.original).split(maxsplit=5)[:5]
    return next(filter(None, map(_plain, words)), "ref")


def _plain(word: str) -> str:
    letters = word.lower() if word.isascii() else fold(word).translate(_CYRILLIC)
    return _NOT_PLAIN.sub("", letters).lstrip("0123456789")


def make_key(reference: Reference) -> str:
    """Such as "smith2020"."""
    return f"{key_stem(reference)[:24]}{reference.issued.year or ''}{_NOT_PLAIN.sub('', reference.issued.suffix)}"


def unique_keys(
    references: Sequence[Reference],
    taken: Iterable[str] = (),
    *,
    own: Callable[[Reference], str] = lambda reference: reference.key,
    make: Callable[[Reference], str] = make_key,
    separator: str = "-",
) -> list[str]:
    """A key for each, unique in any letter case. The first to bring a key keeps it, and a clash gets a number."""
    used = {key.casefold() for key in taken}
    wanted = [own(reference) for reference in references]
    keys = [""] * len(references)
    for index, key in enumerate(wanted):
        if key and key.casefold() not in used:
            keys[index] = key
            used.add(key.casefold())
    last_number: dict[str, int] = {}
    for index, reference in enumerate(references):
        if keys[index]:
            continue
        key = stem = wanted[index] or make(reference)
        while key.casefold() in used:
            last_number[stem] = last_number.get(stem, 1) + 1
            key = f"{stem}{separator}{last_number[stem]}"
        keys[index] = key
        used.add(key.casefold())
    return keys
