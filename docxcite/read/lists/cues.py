"""What a stretch of text, by itself, says about being a reference.

The patterns run on the text's `shape`, so that [A-Z] stands for a capital of any alphabet.
"""

import re
import unicodedata
from enum import IntEnum

from docxcite.read.lists.words import WORD, leading_phrase, words

# A likeness is a sum of points.
CERTAIN, LIKELY, POSSIBLE = 6, 4, 2
LONG_ENTRY = 220
_EXAMINED = 1200


class Opening(IntEnum):
    OTHER = 0
    MAYBE_NAME = 1  # Lee, Ann.
    NAME = 2  # Lee, A.   Lee AB,   A. Lee,   ———.   World Bank (2020).
    NAME_AND_DATE = 3  # Lee, A. (2020).


class _Shapes(dict[int, str]):
    def __missing__(self, code: int) -> str:
        character = chr(code)
        kind = unicodedata.category(character)
        if code < 128:
            shaped = " " if character.isspace() else character
        elif kind in ("Lu", "Lt", "Ll", "Mn"):
            shaped = "X" if kind in ("Lu", "Lt") else "x"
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


_PARTICLE = r"(?:(?:v[ao]n|de[lnr]?|della|d[aiou]s?|l[ae]|te[nr]|[ae]l|bin|zu|op|in't|St\.)[ -]|[dl]')"
_NAME_WORD = r"[A-Z][A-Za-z'-]++"
_SURNAME = rf"{_PARTICLE}{{0,3}}+{_NAME_WORD}(?:[ ](?:[a-z]{{1,3}}[ ])?{_NAME_WORD}){{0,3}}"
_GIVEN_FIRST = rf"[A-Z][a-z][A-Za-z-]*+(?:[ ][A-Z]\.?){{0,2}}(?:[ ]{_PARTICLE}{{0,2}}{_NAME_WORD}){{1,2}}"
_YEAR = r"(?:1[5-9]|20)\d\d(?!\d)"
_UNDATED = "|".join(sorted((re.escape(shape(word)) for word in words("undated")), key=len, reverse=True))
_NAME = re.compile(
    rf"""(?!(?:In|En|Em)[ ][A-Z]\.){_SURNAME}(?:
        (?!,[ ](?:[A-Z]{{2}}|D\.[ ]?C\.|N\.[ ]?[JY]\.)[ ]?:)                 # but not Cambridge, MA:
        (?:[ ]?,[ ]*|[ ]+)
        (?:[A-Z]\.                                                           # Lee, A.
          |[A-Z](?:-?[A-Z]){{0,3}}(?=[,.;:(]|[ ]+(?:[(&]|and[ ]|et[ ]al|\d{{4}}|Jr|[A-Z][,.])))  # Lee AB,
      | ,?[ ]et\.?[ ]al\b                                                    # Lee et al.
      | (?P<maybe>[ ]?,[ ]*(?![A-Z]{{2}}:){_NAME_WORD}(?=[.,;:/(]|$|[ ]+(?:[A-Z(&/\d]|[a-z]{{1,3}}[ /])))         # Lee, Ann.
    )
    | (?:[A-Z][a-z]?\.[ -]*){{1,4}}(?<=[ .]){_SURNAME}(?:[,:]|\.[ ]+["A-Z(\d]|[ ](?:[(&]|[aue]nd?[ ]|et[ ]|[ey][ ][A-Z]|Jr))  # A. Lee,
    | (?P<given>{_GIVEN_FIRST}(?:,[ ]{_GIVEN_FIRST}[,.]|,?[ ](?:and|&)[ ]{_GIVEN_FIRST}[,.]|\.[ ][A-Z]\w*[ ]\w|[.,][ ]"))  # Ann Lee, Bo Wu.
    | [-_]{{2,}}|-[.,:]                                                      # ———.
    | (?P<other>[A-Z]{{2,}}(?:[ -][A-Z]++)*[.,;][ ]|¤{{2,4}}[ ]?[,.;:][ ]?[¤A-Z\d"])  # UNESCO.
    """,
    re.VERBOSE,
)
# Names, which are capitalised words and short joining ones, then a date, then no more of a sentence or of numbers.
_DATED = re.compile(
    rf"""(?:\d{{1,3}}[ ]?(?=[A-Z]))?[^\s\d(]++[ ]*+
    (?:(?<![a-z]{{3}}\.[ ])(?<![a-z]{{3}}\.[ ]{{2}})(?<!:[ ])  # a title would start after these
       (?:[A-Z¤&/;,.-][^\s\d(]*+|[a-z]{{1,4}}+(?![a-z])[^\s\d(]*+|\([A-Za-z][^\d()]{{0,40}}\)[.,:]?)[ ]*+)*?
    (?: (?P<bracketed>[(\[](?:[^()\d]{{0,12}}|\d\d?[^()]{{1,20}}?)(?:{_YEAR}|{_UNDATED})[^()]{{0,30}}?[)\]])
      | (?:{_YEAR}[a-z]?|{_UNDATED}))
    (?:[.,:;]*[ ]*(?:$|["'A-Z¤\[<¿])|[.:][ ]*(?:[a-z]|\d+[ ]?[A-Za-z]))""",
    re.VERBOSE,
)
_DATE = re.compile(rf"{_YEAR}(?<!\d{{5}})|\((?:{_UNDATED})")
ADDRESS = re.compile(r"https?:/|www\.|10\.\d{4,5}/|\.(?:com|org|edu|gov|net|[a-z]{2}\.[a-z]{2})/")
REST_OF_ADDRESS = re.compile(
    r"(?!https?:|www\.|doi:)(?:[\w%#?&=~+.-]*[/%=_#&]|\w+-\w+-|[\w-]+\.(?:pdf|html?|php|aspx?)\b)"
)
_SUBJECT = re.compile(
    r"(?:Dr\. |Prof\. )?(?:[A-Z][\w'-]+ (?:[A-Z]\. )?){1,3}[A-Z][\w'-]+ (?:\([^()]{1,40}\) )?([a-z]+) (?=a|the |his |her |born|currently|[A-Zx]|un|seit)"
)
_NUMBERS = re.compile(
    r"""\d[ ]?\(\d[\d/-]{0,8}\)                      # 12(3)
      | \d[ ]?[:,;][ ]?[A-Za-z]?\d+[ ]?-+[ ]?[A-Za-z]?\d  # 12: 45-67
      | \d;[ ]?\d                                    # 2020;12
      | \b(?:pp?|[Vv]ol|[Nn]o|[nvSX]|Nr)\.[ ]?\d     # pp. 45
      | \d[ ]?[pxc]\.$                               # 320 p.
      | \[[A-Z]{1,2}(?:/OL)?\]|[ ]//[ ]              # GB/T and GOST
    """,
    re.VERBOSE,
)
_PLACE_AND_PUBLISHER = re.compile(r"[.,(] ?[A-Z][A-Za-z.]*(?:,? [A-Z][A-Za-z.]*){0,2} ?: [A-Z][^.:]{1,60}(?:[.,;)]|$)")
_FINAL_NUMBER = re.compile(r"\d[a-z]?[)\]]?\.?$")
_CITATION = re.compile(
    rf"""\([^()]{{0,40}}[A-Za-z.],?[ ]{_YEAR}[a-z]?(?:[,:;][^()]{{1,60}})?\)(?:,?[ ][a-z]|\.$)  # (Lee, 2020) in a sentence
      | [a-z.][ ]\({_YEAR}[^()]{{0,12}}\),?[ ][a-z]{{2}}                                       # Lee (2020) argues
      | [a-z¤][ ]?\[\d[\d, -]*\]""",
    re.VERBOSE,
)
_ANNOTATION = re.compile(
    r"""(?<=[.)\]\d/a-z])\s+(?=
        (?:Annotation|Summary|Abstract|Comment)\s?:
      | (?:In\s)?(?:[Tt]his|[Tt]he)\s(?:\w+\s)?
        (?:article|book|paper|study|source|chapter|report|authors?|website|work|text|essay|review)\b
    )""",
    re.VERBOSE,
)
_QUOTED_TITLE = re.compile(r'(?:^|[.,:] )"[^"]{8,250}(?:[.,?]"|"[.,])')


def opening(text: str, shaped: str) -> Opening:
    if _is_biography(text, shaped):
        return Opening.OTHER
    shaped = shaped.lstrip("*+")  # marks for works that were reviewed or are recommended
    name = _NAME.match(shaped)
    dated = _DATED.match(shaped, 0, _EXAMINED)
    if name and name.lastgroup == "given" and not words("imprint").isdisjoint(WORD.findall(text[: name.end()].lower())):
        name = None  # Oxford University Press, New York.
    if name and dated and name.lastgroup != "other":
        return Opening.NAME_AND_DATE
    if name and not name.lastgroup:
        return Opening.NAME
    if dated and (name or dated["bracketed"] or dated.end() < len(shaped)) and not leading_phrase(text, "continuing") and not leading_phrase(text, "see"):
        is_set_off = dated["bracketed"] or name or re.search(r"\. +\d{4}[a-z]?\. ", dated[0])
        return Opening.NAME if is_set_off else Opening.MAYBE_NAME
    return Opening.MAYBE_NAME if name else Opening.NAME if leading_phrase(text, "same") else Opening.OTHER


def _is_biography(text: str, shaped: str) -> bool:
    """ "Ann B. Lee received her degree in 2001." """
    subject = _SUBJECT.match(shaped)
    return bool(subject and text[subject.start(1) : subject.end(1)] in words("life"))


def has_date(shaped: str) -> bool:
    return bool(_DATE.search(shaped))


def is_only_names(shaped: str) -> bool:
    """Authors, and perhaps a date, with no title yet."""
    if len(shaped) > _EXAMINED:
        return False
    if dated := _DATED.match(shaped):
        return dated.end() == len(shaped) and bool(dated["bracketed"] or opening(shaped, shaped) >= Opening.NAME)
    return bool(_NAME.match(shaped)) and not re.search(r'\d|"|\b[a-z]{5}|[a-z]{2}\. [A-Z][a-z]', shaped)


def likeness(text: str, shaped: str, start: Opening) -> int:
    """LIKELY or more for a reference, and below zero for sentences."""
    if start >= Opening.NAME and len(shaped) < 50 and is_only_names(shaped):
        return POSSIBLE
    if start == Opening.NAME_AND_DATE:
        return CERTAIN
    if end := annotation_start(text, shaped):
        text, shaped = text[:end], shaped[:end]
    return _points(text[:_EXAMINED], shaped[:_EXAMINED], start)


def annotation_start(text: str, shaped: str) -> int:
    """Where an annotation was typed straight after a whole reference, or 0."""
    for found in _ANNOTATION.finditer(text, 30, _EXAMINED) if len(text) >= LONG_ENTRY else ():
        entry, rest = slice(found.start()), slice(found.end(), found.end() + _EXAMINED)
        is_whole = _points(text[entry], shaped[entry], opening(text[entry], shaped[entry])) >= LIKELY
        if is_whole and not is_only_names(shaped[entry]) and _points(text[rest], shaped[rest], Opening.OTHER) < 0:
            return found.start()
    return 0


def _points(text: str, shaped: str, start: Opening) -> int:
    dated, ends_in_number = has_date(shaped), bool(_FINAL_NUMBER.search(shaped, max(0, len(shaped) - 4)))
    if start == Opening.NAME and dated and ends_in_number and len(shaped) > 40:
        return CERTAIN
    lowered = WORD.findall(ADDRESS.split(text, maxsplit=1)[0].lower())
    points = (0, 2, 3, 4)[start] + dated + (dated and ends_in_number)
    points += 2 * bool(_NUMBERS.search(shaped)) + 2 * bool(ADDRESS.search(shaped))
    points += min(2, len(words("imprint").intersection(lowered)))
    points += bool(_PLACE_AND_PUBLISHER.search(shaped)) + bool(_QUOTED_TITLE.search(shaped))
    return points - _prose_points(text, shaped, len(lowered))


def _prose_points(text: str, shaped: str, word_count: int) -> int:
    prose = words("prose")
    # Titles ask "What is it?" too, so the first two of these words are free. Capitalised ones are in titles.
    points = max(0, min(8, sum(word in prose for word in text.split()) + _starts_with_prose_word(text) - 1))
    points += 5 * _is_biography(text, shaped) + 2 * min(2, len(_CITATION.findall(shaped)))
    stops = shaped.count(". ") + shaped.count(", ") + shaped.count(": ")
    points += 2 * (word_count > 25 and stops * 9 < word_count) + (word_count > 70)
    if "¤" in shaped:  # Chinese and Japanese sentences have full-width stops; entries mostly have narrow ones
        points += min(4, text.count("。") + text.count("的") // 2) if len(text) > 60 else 0
    return points


def _starts_with_prose_word(text: str) -> bool:
    first = WORD.match(text)
    return bool(first and len(first[0]) > 1 and first[0].lower() in words("prose"))


def starts_with_name(shaped: str) -> bool:
    return bool(_NAME.match(shaped))
