"""Finding one of the installed styles by a journal's or a style's name.

Only the files' names are searched. They are made from the titles, and reading ten thousand files would take seconds.
"""

import html
import json
import os
import re
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from docxcite.styles.installed import styles_folder
from docxcite.styles.named_styles import NAMED_STYLES
from docxcite.text.spelling import fold

_WORD = re.compile(r"[^\W_]+")
_SMALL_WORDS = frozenset({"the", "of", "and", "for", "in", "on", "style"})
_TITLE = re.compile(r"<title(?: [^>]*)?>([^<]*)<")
_ASIDE = re.compile(r"\s*\([^()]*\)")
_HEAD_BYTES = 4096
_LEAST_LIKENESS = 75
_AS_LIKE = 3
"""A second guess is offered if its likeness, of 100, is within this of the best."""
_SHORTEST_ACRONYM = 3


class FoundStyle(NamedTuple):
    name: str
    """What `load_style` and `--style` take."""
    title: str


def search(query: str, limit: int = 20) -> list[FoundStyle]:
    """Best first. Words may be cut short ("j am chem soc"), reduced to initials ("jacs") or misspelt."""
    if not (typed := _words(query)):
        return [_found(name) for name in NAMED_STYLES][:limit]
    ranked = sorted(
        (rank, name not in NAMED_STYLES, len(words), len(name), name)
        for name, words in _searched()
        if (rank := _rank(typed, words)) is not None
    )
    names = [name for *_, name in ranked] or [name for name, _ in _alike(typed, limit)]
    return [_found(name) for name in _without_twins(names)[:limit]]


def near_misses(name: str) -> list[FoundStyle]:
    """Up to three styles that someone may have meant by a name that is none."""
    typed = _words(name)
    if any(_rank(typed, words) is not None for _, words in _searched() if typed):
        return search(name, 3)
    alike = _alike(typed, 3)
    return [_found(each) for each in _without_twins(each for each, score in alike if score >= alike[0][1] - _AS_LIKE)]


def file_of(name: str) -> Path | None:
    """By its file's name, now or earlier, or by its whole title in any letter case."""
    key = "-".join(_WORD.findall(fold(name).replace("&", " and ").replace("'", "").replace("’", "")))
    for stem in (key, _renamed().get(key, "")):
        if stem in _files():
            return _path(stem)
    titled = (style for style in search(_ASIDE.sub("", name), 40) if _words(style.title) == _words(name))
    return next((_path(style.name) for style in titled), None)


@cache
def _files() -> dict[str, str]:
    """Each style's folder."""
    return {
        file.removesuffix(".csl"): folder
        for folder in ("dependent", "")
        for file in os.listdir(styles_folder() / folder)  # noqa: PTH208 (making the paths takes five times as long)
        if file.endswith(".csl")
    }


def _path(name: str) -> Path:
    stem = NAMED_STYLES[name].file if name in NAMED_STYLES else name
    return styles_folder() / _files()[stem] / f"{stem}.csl"


@cache
def _renamed() -> dict[str, str]:
    renamed: dict[str, str] = json.loads((styles_folder() / "renamed-styles.json").read_bytes())
    return renamed


@cache
def _searched() -> list[tuple[str, tuple[str, ...]]]:
    """Each style with the words of each name that it goes by."""
    ours = [(name, text) for name, style in NAMED_STYLES.items() for text in (name, style.label, style.file)]
    ours += [(name, _title(name)) for name in NAMED_STYLES]
    ours.append(("apa", "American Psychological Association"))  # neither its file nor its title spells that out
    renamed = [(new, old) for old, new in _renamed().items() if new in _files()]
    files = [(name, name) for name in _files()]
    return [(name, _words(text)) for name, text in (*ours, *files, *renamed)]


def _words(text: str) -> tuple[str, ...]:
    words = _WORD.findall(fold(text).replace("'", "").replace("’", ""))
    return tuple([word for word in words if word not in _SMALL_WORDS] or words)


def _rank(typed: tuple[str, ...], words: tuple[str, ...]) -> int | None:
    """0 for the very words, then for a name that begins with them, has them whole, has their initials or beginnings."""
    joined = f" {' '.join(words)}"
    if all(f" {word}" in joined for word in typed):
        if typed == words[: len(typed)]:
            return int(typed != words)
        if len(typed) <= len(words) and all(map(str.startswith, words, typed)):
            return 2
        return 3 if set(typed) <= set(words) else 5
    is_acronym = len(typed) == 1 and len(typed[0]) == len(words) >= _SHORTEST_ACRONYM
    return 4 if is_acronym and all(map(str.startswith, words, typed[0])) else None


def _alike(typed: tuple[str, ...], limit: int) -> list[tuple[str, float]]:
    from rapidfuzz import fuzz, process

    styles = _searched()
    texts = [" ".join(words) for _, words in styles]
    found = process.extract(" ".join(typed), texts, scorer=fuzz.ratio, limit=limit, score_cutoff=_LEAST_LIKENESS)
    return [(styles[index][0], score) for _, score, index in found]


def _without_twins(names: Iterable[str]) -> list[str]:
    """A style that we offer under a short name is not listed under its long one too."""
    short = {style.file: name for name, style in NAMED_STYLES.items()}
    return list(dict.fromkeys(short.get(name, name) for name in names))


def _found(name: str) -> FoundStyle:
    return FoundStyle(name, NAMED_STYLES[name].label if name in NAMED_STYLES else _title(name))


@lru_cache(maxsize=1024)
def _title(name: str) -> str:
    with _path(name).open("rb") as file:
        title = _TITLE.search(file.read(_HEAD_BYTES).decode("utf-8", "replace"))
    return " ".join(html.unescape(title[1]).split()) if title else name
