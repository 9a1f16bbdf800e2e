"""Short forms of the names of journals, meetings, series and publishers: the tables, and how they apply."""

import re
import tomllib
from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path

import tomli_w

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.files.decoding import decode
from docxcite.files.locations import config_dir
from docxcite.files.locks import locked
from docxcite.text.letter_case import OPAQUE, TIDYING, recased, title_recasings
from docxcite.text.spelling import bare, fold

Replacement = tuple[int, int, str]
"""The start and end of a stretch, and its new text."""

VERSION = 1
_SHIPPED = Path(__file__).with_name("abbreviations.toml")
_WORD = re.compile(rf"[\w{OPAQUE}]+(?:['’]\w+)*\.?|&")
_DROPPED = re.compile("the|of|and|&|on|in|for|de|da|do|del|des|du|la|fur|und|der|et|y")
_LONGEST_NAME = 14
# Any more after a stem, and the word is a compound: Historikertages.
_LONGEST_ENDING = 7
_USER_TEMPLATE = """\
# Your own abbreviations for docxcite. They win over the built-in ones.
version = 1

[names]
# "Journal of Lagoon Studies" = "JLS"

[words]
# A final hyphen stands for any ending.
# "lagoon-" = "Lag."
"""


def user_table_path() -> Path:
    return config_dir() / "abbreviations.toml"


class Abbreviations:
    """The shipped table, then the user's own, then `extra` ones. A later one wins."""

    def __init__(self, extra: Sequence[Path] = ()) -> None:
        self._names, self._words = map(dict, _shipped_table())
        own = [user_table_path()] if user_table_path().is_file() else []
        for path in (*own, *extra):
            names, words = _parse_table(_text_of(path), path)
            self._names |= names
            self._words |= words
        self._short_word = cache(self._look_up_word)
        self._results = set(self._names.values())

    def journal(self, name: str) -> str:
        """ "Journal of Molecular Biology" gives "J. Mol. Biol.". A word that the tables lack stays whole."""
        if self.is_short_form(name):
            return name
        if whole := self.of_whole(name):
            return whole
        replacements = self.of_words(name)
        for start, end, short in sorted(replacements, reverse=True):
            name = name[:start] + short + name[end:]
        return "".join(recased(name, title_recasings(name, TIDYING))) if replacements else name

    def is_short_form(self, name: str) -> bool:
        return name in self._results

    def of_whole(self, name: str) -> str:
        return self._names.get(_key(name), "").replace("\\&", "&")

    def of_phrases(self, text: str) -> list[Replacement]:
        """The names of three or more words within a text."""
        words = list(_WORD.finditer(text))
        keys = [_key(word[0]) for word in words]
        found, at = [], 0
        while at < len(words):
            ends = range(min(at + _LONGEST_NAME, len(words)), at + 2, -1) if keys[at] else ()
            end = next((end for end in ends if keys[end - 1] and "".join(keys[at:end]) in self._names), 0)
            if end:
                short = self._names["".join(keys[at:end])].replace("\\&", "&")
                found.append((words[at].start(), words[end - 1].end(), short))
            at = end or at + 1
        return found

    def of_words(self, text: str, done: Sequence[Replacement] = ()) -> list[Replacement]:
        """Each word's short form, outside the stretches that are `done`. If any has one, "of" and its like go."""
        every = list(_WORD.finditer(text))
        words = [word for word in every if not any(start <= word.start() < end for start, end, _ in done)]
        dropped = [
            word for word in words if _DROPPED.fullmatch(fold(word[0])) and text[word.end() : word.end() + 1].isspace()
        ]
        dropped = [word for word in dropped if text[word.start() - 1 : word.start()] != "-"]
        # A name of one word, such as The Lancet, is never shortened.
        if len(every) - len(dropped) < 2:
            return []
        shortened = [(*word.span(), short) for word in words if (short := self._short_word(word[0]))]
        gone = [(word.start(), len(text) - len(text[word.end() :].lstrip()), "") for word in dropped]
        return shortened + gone if shortened else []

    def _look_up_word(self, typed: str) -> str:
        word = fold(typed.rstrip("."))
        stems = (f"{word[:length]}-" for length in range(len(word), max(len(word) - _LONGEST_ENDING, 3) - 1, -1))
        short = self._words.get(word) or next(filter(None, map(self._words.get, stems)), "")
        return short if short and len(short) < len(word) and word.isalpha() else ""


def add_abbreviation(name: str, short: str) -> None:
    """Put a name in the user's table, and leave the rest of that file as it is."""
    path, name, short = user_table_path(), " ".join(name.split()), " ".join(short.split())
    if not (_key(name) and short) or set("{}") & set(short):
        raise DocxciteError("Give the full name and its abbreviation, as plain text.")
    with locked(path):
        _add_line(path, name, short)


def _add_line(path: Path, name: str, short: str) -> None:
    text = _text_of(path) if path.is_file() else _USER_TEMPLATE
    _parse_table(text, path)
    lines = [line for line in text.split("\n") if _key(line.rpartition("=")[0]) != _key(name) or "#" in line[:1]]
    heading = next((at for at, line in enumerate(lines) if re.match(r"\s*\[\s*names\s*\]", line)), None)
    if heading is None:
        lines += ["[names]"]
    lines.insert(len(lines) if heading is None else heading + 1, tomli_w.dumps({name: short}).strip())
    changed = "\n".join(lines).rstrip() + "\n"
    _parse_table(changed, path)
    files.write_atomic(path, changed.encode())


@lru_cache(maxsize=4096)
def _key(name: str) -> str:
    return "".join(word for word in map(bare, name.split()) if word not in ("the", "and"))


@cache
def _shipped_table() -> tuple[dict[str, str], dict[str, str]]:
    return _parse_table(_text_of(_SHIPPED), _SHIPPED)


def _text_of(path: Path) -> str:
    return decode(files.read_bytes(path), str(path)).replace("\r\n", "\n").replace("\r", "\n")


def _parse_table(text: str, path: Path) -> tuple[dict[str, str], dict[str, str]]:
    cure = 'Under [names] or [words], write lines such as "Full Name" = "Abbr."'
    try:
        table = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise DocxciteError(f"{path}: the abbreviations cannot be read ({error}). {cure}") from error
    version = table.pop("version", VERSION)
    if isinstance(version, int) and version > VERSION:
        raise DocxciteError(f"{path}: this table is for a newer docxcite. Update docxcite to use it.")
    names, words = table.pop("names", {}), table.pop("words", {})
    if table or not (isinstance(names, dict) and isinstance(words, dict)):
        raise DocxciteError(f"{path}: {next(iter(table), 'a line')!r} is outside [names] and [words]. {cure}")
    for name, short in (names | words).items():
        if not (isinstance(short, str) and short.strip() and bare(name)) or set("{}") & set(short):
            raise DocxciteError(f"{path}: the abbreviation for {name!r} must be plain text in quotes. {cure}")
    return {_key(name): short for name, short in names.items()}, {fold(word): short for word, short in words.items()}
