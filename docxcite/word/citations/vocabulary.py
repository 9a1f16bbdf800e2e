"""The lexicon's words as citations use them: patterns, and sets of folded keys.

A citation has its year or its entry as evidence, so the lexicon's ambiguous words count here.
"""

import re
from collections.abc import Iterable

from docxcite.text import lexicon
from docxcite.text.lexicon import loose_word_set, word_set
from docxcite.text.spelling import fold

_LONGEST_ABBREVIATION = len("coord")


def _keys(*kinds: str) -> frozenset[str]:
    return frozenset(map(fold, loose_word_set(*kinds)))


def phrases(words: Iterable[str]) -> str:
    """A pattern for any of these whole words, in any case and with any spacing. Chinese needs no word boundary."""
    spaced: list[str] = []
    unspaced: list[str] = []
    for word in sorted(set(words), key=lambda word: (-len(word), word)):
        pattern = re.escape(word).replace(r"\.\ ", r"\.").replace(r"\.", r"\.\s?").replace(r"\ ", r"\s+")
        (spaced if word[0].isalpha() and word[0] < "\u2e80" else unspaced).append(pattern)
    whole = rf"(?<![^\W\d_])(?i:{'|'.join(spaced)})(?![^\W\d_])"
    return f"(?:{'|'.join([whole, *unspaced])})"


ET_AL = phrases(loose_word_set("et_al"))
# In a paper's text, ND is "not detected", SD is a standard deviation, and "i.e." is seldom "im Erscheinen".
NO_DATE = phrases(loose_word_set("no_date") - {"nd", "sd"})
IN_PRESS = phrases(loose_word_set("in_press") - {"i.e"})
SECOND_HAND = phrases(word_set("second_hand"))
NOT_LISTED = phrases(word_set("not_listed"))

PLAIN_AND = (word_set("and") | {"&"}) - {"u"}
"""What means "and" wherever it stands. A "u" without its stop does not."""
PLAIN_AND_PATTERN = f"(?:{'|'.join(sorted(PLAIN_AND))})"
# Without case and accents, these are "Lee in Roy", Spanish "es" and "si", or acronyms such as UN and VA.
AND = _keys("and") - {"in", "es", "si", "un", "va", "ir"}
PARTICLES = _keys("particle")
# A word for a role may start a name when it is spelt out ("Organização Mundial"), as may "Red", "Edit", "Cur" and "TR".
_ROLES = {key for key in _keys("editor", "translator") if len(key) <= _LONGEST_ABBREVIATION}
FILLERS = _keys("name_filler", "suffix") | (_ROLES - {"red", "edit", "cur", "tr"})
ARTICLES = _keys("article")
ANONYMOUS = _keys("anonymous")
JOINERS = _keys("organisation_joiner")
"""The small words inside an organisation's name."""
# Of Italian "si veda" only the verb is needed, and Si is a surname.
SIGNALS = _keys("signal") | {word for phrase in _keys("see") for word in re.findall(r"\w+", phrase)} - {"si"}
"""Words that introduce a citation."""
LABELS = _keys("numbered_part", "bracket_numbered", "figure", "table")
"""Words that a number follows when it points into the document itself."""
BRACKET_NUMBERED = _keys("bracket_numbered")
"""Those after which the number stands in round brackets."""
BEFORE_VALUES = _keys("before_values")
"""Words that an interval or a size follows, unless one of REPORTING stands before them."""
REPORTING = _keys("before_citing") | SIGNALS - {"and", "data"}
SOURCE_COLUMNS = _keys("source_column")
"""Headings of a table's column of citations."""
NUMBER_WORDS = {fold(word): number for word, number in lexicon.numbered("number").items()}
TIMES = _keys("time", "month", "season")
"""Words after which a year is only a year."""
THINGS = _keys("dated_thing")
"""Parts of names that a year in brackets often follows in ordinary prose."""
OWN_SOURCE = phrases(word_set("own_source", "ibid") | {"idem"})
"""What stands in place of an author, but has no entry of its own."""
BEFORE_TITLE = _keys("before_title")
TAXONOMY = _keys("taxonomy")
PLACES = frozenset(map(fold, lexicon.proper_names("place")))
ORGANISATIONS = _keys("organisation") - JOINERS - ARTICLES
ORGANISATION_SUFFIXES = _keys("organisation_suffix")

# In a citation these mark something else: a statute's article, a column, "and following", a verse, a t test, a year.
_NO_LOCATORS = {"article", "art", "sp", "f", "v", "t", "año"}
LOCATOR_KINDS = {
    kind: phrases(loose_word_set(kind) - _NO_LOCATORS)
    for kind in ("page", "chapter", "section", "paragraph", "figure", "table", "volume", "line")
}
"""By CSL's word for what is cited."""

_ET_AL_REACH = 20
# Those that end in a word of up to four letters. Chinese, Japanese and Korean do not abbreviate with a stop.
_ABBREVIATED_ET_AL = re.compile(
    phrases(word for word in loose_word_set("et_al") if re.search(r"\b[^\W\u2e80-\ud7af]{1,4}$", word)) + r"\Z"
)


def et_al_takes_a_stop(text: str, end: int) -> bool:
    """Whether "et al" or "u. a" ends at `end`. A stop after "and colleagues" would be the sentence's."""
    return _ABBREVIATED_ET_AL.search(text, max(0, end - _ET_AL_REACH), end) is not None
