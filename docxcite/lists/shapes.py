"""Text in a form that one pattern can read in every alphabet, and the lexicon's words as patterns for that form."""

import re
import unicodedata
from collections.abc import Iterable

from docxcite.text.lexicon import loose_word_set, word_set


class _Shapes(dict[int, str]):
    def __missing__(self, code: int) -> str:
        character = chr(code)
        kind = unicodedata.category(character)
        if code < 128:
            shaped = " " if character.isspace() else character
        elif kind in ("Lu", "Lt", "Ll", "Mn"):
            shaped = "X" if kind in ("Lu", "Lt") else "x"
        elif kind == "Nd":
            shaped = str(unicodedata.digit(character))
        elif kind == "Lo":
            shaped = "¤"  # a letter with no case
        elif kind in ("Pd", "Zs", "Cf"):
            shaped = "-" if kind == "Pd" else " "
        elif kind in ("Pi", "Pf") or character in "„‚《》「」『』":
            shaped = "'" if character in "‘’" else '"'
        else:
            shaped = (
                "." if character == "。" else "," if character in "、،" else unicodedata.normalize("NFKC", character)[0]
            )
        self[code] = shaped
        return shaped


_SHAPES = _Shapes()
_NOT_PLAIN = re.compile(r"[^ -~]+")


def shape(text: str) -> str:
    """The text at the same length, with every letter, dash, quotation mark and space in an ASCII form."""
    if text.isascii():
        return text.replace("\t", " ")
    return _NOT_PLAIN.sub(lambda found: found[0].translate(_SHAPES), text)


def any_shaped(words: Iterable[str]) -> str:
    """A pattern for the shapes of these whole words. The first letter keeps its case, as in "o.J." and "im Druck".

    Words with no Latin letter are left out, for "без даты" has the shape of any two words as long. "б.г" is rarer.
    """
    shapes = {shape(word) for word in words if re.search("[A-Za-z]", word) or re.fullmatch(r"\w\.\s?\w", word)}
    ordered = sorted(shapes, key=lambda shaped: (-len(shaped), shaped))
    choices = "|".join(f"{re.escape(shaped[0])}(?i:{re.escape(shaped[1:])})" for shaped in ordered)
    return rf"(?:(?:{choices})(?![A-Za-z]))"


# These end ordinary sentences too: "The model is widely accepted."
_NO_DATES = {"accepted", "in print", "to appear", "i.e"}
UNDATED = rf"(?:(?<![A-Za-z]){any_shaped(word_set('no_date', 'in_press') - _NO_DATES)}(?:(?<=\.\w)\.|(?<=\.[ ]\w)\.)?)"
"""What stands for a year: "n.d.", "o. J.", "in press"."""
ET_AL = any_shaped(word_set("et_al"))
_LONG_ANDS = {word for word in word_set("and") if len(word) > 1}
AND = any_shaped(_LONG_ANDS)
# "Lee in Roy" and "Lee with Roy" are no lists of authors.
MAYBE_AND = any_shaped(loose_word_set("and") - _LONG_ANDS - {"in", "with"})
"""It means "and" only before a capital: "y", "en"."""
IN = any_shaped(map(str.capitalize, word_set("in")))
SUFFIX = any_shaped(word.capitalize() for word in word_set("suffix") if word.isalpha())
# These are articles and prepositions first, with which the second line of a title often starts: "des Lernens, Berlin."
_NO_PARTICLES = {"des", "las", "los", "zur", "vom", "dei", "degli", "af", "av", "st"}
PARTICLE = any_shaped((word_set("particle") | {"in't"}) - _NO_PARTICLES)
EDITOR = f"(?i:{any_shaped(word for word in word_set('editor') if word.isascii())})"
