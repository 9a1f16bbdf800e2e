"""What a stretch of text, by itself, says about being a reference.

The patterns run on the text's `shape`, so that [A-Z] stands for a capital of any alphabet.
"""

import re
from enum import IntEnum

from docxcite.lists.shapes import AND, ET_AL, IN, MAYBE_AND, PARTICLE, SUFFIX, UNDATED
from docxcite.lists.words import WORD, leading_phrase
from docxcite.text.identifiers import ADDRESS_START, DOI_START
from docxcite.text.lexicon import any_of, word_set
from docxcite.text.years import ANY_YEAR, ANY_YEAR_WITH_LETTER, OTHER_ERA_YEAR, YEAR

# A likeness is a sum of points.
CERTAIN, LIKELY, POSSIBLE = 6, 4, 2
LONG_ENTRY = 220
_EXAMINED = 1200


class Opening(IntEnum):
    OTHER = 0
    MAYBE_NAME = 1  # Lee, Ann.
    NAME = 2  # Lee, A.   Lee AB,   A. Lee,   ———.   World Bank (2020).
    NAME_AND_DATE = 3  # Lee, A. (2020).


_OPENING_POINTS = {Opening.OTHER: 0, Opening.MAYBE_NAME: 2, Opening.NAME: 3, Opening.NAME_AND_DATE: 4}
_HINT, _SIGN, _STRONG_SIGN = 1, 2, 3
_MAIL_POINTS = 4  # a referee, or an author's address
_BIOGRAPHY_POINTS = 5
# How often a sign of one kind counts.
_MOST_IMPRINT_WORDS, _MOST_PROSE_WORDS, _MOST_CITATIONS, _MOST_CHINESE_HINTS = 2, 8, 2, 4
# In characters.
_SHORTEST_WHOLE_ENTRY, _SHORTEST_CHINESE_PROSE, _LATEST_TITLE, _LATEST_DATE = 40, 60, 100, 250
# An entry has a stop or a comma every few words.
_WORDS_TO_A_STOP, _WORDS_IN_A_SENTENCE, _WORDS_IN_A_PARAGRAPH = 9, 25, 70
_SUBJECT_WORDS = 4

_PARTICLE = rf"(?:(?=[a-z'S])(?:{PARTICLE}|St\.)[ -]|[dl]')"
_NAME_WORD = r"[A-Z][A-Za-z'-]++"
_SURNAME = rf"{_PARTICLE}{{0,3}}+{_NAME_WORD}(?:[ ](?:[a-z]{{1,3}}[ ])?{_NAME_WORD}){{0,3}}"
_GIVEN_FIRST = rf"[A-Z][a-z][A-Za-z-]*+(?:[ ][A-Z]\.?){{0,2}}(?:[ ]{_PARTICLE}{{0,2}}{_NAME_WORD}){{1,2}}"
_YEAR = rf"{YEAR}(?!\d)"
_NAME = re.compile(
    rf"""(?!{IN}[ ][A-Z]\.){_SURNAME}(?:
        (?!,[ ](?:[A-Z]{{2}}|D\.[ ]?C\.|N\.[ ]?[JY]\.)[ ]?:)                 # but not Cambridge, MA:
        (?:[ ]?,[ ]*|[ ]+)
        (?:[A-Z]\.                                                           # Lee, A.
          |[A-Z](?:-?[A-Z]){{0,3}}                                           # Lee AB,
           (?=[,.;:(]|[ ]+(?:[(&]|{AND}[ ]|{ET_AL}|{ANY_YEAR}|{SUFFIX}|[A-Z][,.])))
      | [ ]\((?:[A-Z][a-z]?\.[ -]?){{1,3}}\)                                  # Lee (A.)
      | ,?[ ]{ET_AL}                                                         # Lee et al.
      | (?P<maybe>[ ]?,[ ]*(?![A-Z]{{2}}:){_NAME_WORD}                  # Lee, Ann.
           (?=[.,;:/(]|$|[ ]+(?:[A-Z(&/\d]|[a-z]{{1,3}}[ /])))
    )
    | (?:[A-Z][a-z]?\.[ -]*){{1,4}}(?<=[ .]){_SURNAME}                        # A. Lee,
           (?:[,:]|\.[ ]+["A-Z(\d]|[ ](?:[(&]|{AND}[ ]|{MAYBE_AND}[ ][A-Z]|{ET_AL}|{SUFFIX}))
    | (?P<given>{_GIVEN_FIRST}                                               # Ann Lee, Bo Wu.
           (?:,[ ]{_GIVEN_FIRST}[,.]|,?[ ](?:{AND}|&)[ ]{_GIVEN_FIRST}[,.]|\.[ ][A-Z]\w*[ ]\w|[.,][ ]"))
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
    (?: (?P<bracketed>[(\[](?:[^()\d]{{0,12}}|\d\d?[^()]{{1,20}}?)(?:{_YEAR}|{UNDATED})[^()]{{0,30}}?[)\]])
      | (?:{_YEAR}[a-z]?|{UNDATED}))
    (?:[.,:;]*[ ]*(?:$|["'A-Z¤\[<¿])|[.:][ ]*(?:[a-z]|\d+[ ]?[A-Za-z]))""",
    re.VERBOSE,
)
_DATE = re.compile(rf"{_YEAR}(?<!\d{{5}})|[( ](?:{UNDATED})(?![a-z])(?:(?<=\.)|[).])")
_ADDRESS_START = rf"(?:{ADDRESS_START}|https?:)"  # a line may break before the slashes
ADDRESS = re.compile(rf"{_ADDRESS_START}|{DOI_START}|\.(?:com|org|edu|gov|net|[a-z]{{2}}\.[a-z]{{2}})/")
REST_OF_ADDRESS = re.compile(
    rf"(?!{_ADDRESS_START}|doi:|\W+ )(?:[\w%#?&=~+.-]*[/%=_#&]|\w+-\w+-|[\w-]+\.(?:pdf|html?|php|aspx?)\b)"
)
_SUBJECT = re.compile(
    r"(?:Dr\. |Prof\. )?(?:[A-Z][\w'-]+ (?:[A-Z]\. )?){1,3}[A-Z][\w'-]+ (?:\([^()]{1,40}\) )?"
    r"([a-z]+) (?=a|the |his |her |born|currently|[A-Zx]|un|seit)"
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
# In a sentence: (Lee, 2020), or Lee (2020) argues, or [3].
_CITATION = re.compile(
    rf"""\([^()]{{0,40}}[A-Za-z.],?[ ]{_YEAR}[a-z]?(?:[,:;][^()]{{1,60}})?\)(?:,?[ ][a-z]|\.$)
      | [a-z.][ ]\({_YEAR}(?!-)[^()]{{0,12}}\),?[ ][a-z]{{2}}
      | [a-z¤][ ]?\[\d[\d, -]*\]""",
    re.VERBOSE,
)
# Tides vary (see Lee, 2020, p. 4), or Lee (2020) saw. Not (Leeds: Larkfield, 2020), (3 May 2020) or (July 2020).
_NAMED_CITATION = re.compile(
    rf"""(?<=[a-z])[ ]\((?![^()]{{0,20}}?\b(?i:{any_of("month", "season")})\.?,?[ ]\d)
        (?:[a-z.,]{{2,5}}[ ])?[A-Z][^():\d]{{1,60}}[ ]{_YEAR}[^()]{{0,80}}\)
      | (?<=[a-z.])[ ]\({_YEAR}(?!-)[^()]{{0,12}}\),?[ ][a-z]{{2}}""",
    re.VERBOSE,
)
# Tides vary [1, p. 4], or tides vary (Young 45).
_UNDATED_CITATION = re.compile(r" [a-z]{3,} (?:\[\d{1,3}(?:[,-][^\[\]]{1,20})?\]|\([A-Z][a-z]+ \d{1,3}(?:-\d+)?\))[.,]")
_CLAUSE_THEN_CITATION = re.compile(r"[^(]* [a-z]+ \([A-Z]")
# A work's imprint looks like a citation too, but an author and a stop come before it: Ann Lee, Mud (Leeds, 1984).
_UNBROKEN_WORDS = re.compile(rf"(?:{ET_AL}\.?|[^.,:;?!\"(\[])*+")
_END_OF_PART = re.compile(r'[.,:?!|"] | - |; ')
_ASIDE = re.compile(r"\([^()]*\)")
_ANNOTATION = re.compile(
    r"""(?<=[.)\]\d/a-z])\s+(?=
        (?:Annotation|Summary|Abstract|Comment)\s?:
      | (?:In\s)?(?:[Tt]his|[Tt]he)\s(?:\w+\s)?
        (?:article|book|paper|study|source|chapter|report|authors?|website|work|text|essay|review)\b
    )""",
    re.VERBOSE,
)
_QUOTED_TITLE = re.compile(r'(?:^|[.,:] )"[^"]{8,250}(?:[.,?]"|"[.,])')
_YEAR_AS_A_PART = re.compile(rf"\. +{ANY_YEAR_WITH_LETTER}\. ")  # Lee, Ann. 2020. Title
_ET_AL = re.compile(rf" {ET_AL}")
# A title. (2020, May 3).
_DATE_AS_A_PART = re.compile(rf"[.?!] \((?:[^()]{{0,20}}{_YEAR}|{OTHER_ERA_YEAR}|{UNDATED})[^()]{{0,20}}\)\.? ")
# Lee, Ann with the help of Bo Wu (2020), Title
_NAME_THEN_DATE = re.compile(rf"{_NAME_WORD}, {_NAME_WORD} [^\d.():]{{3,60}}\({_YEAR}[a-z]?\)[.,:] [\"'A-Z]")
_STARTS_WITH_ADDRESS = re.compile(rf"[<(\[]?(?:{_ADDRESS_START}|{DOI_START})", re.IGNORECASE)
_STARTS_WITH_YEAR = re.compile(rf"\(?{_YEAR}[a-z]?\)?[.:,]? +[\"'A-Z][^\d]{{12}}")
_CLOSING = re.compile(r"(?:\d[)\]]?|Print|Web|://\S+)\.? *$")
_IMPRINT = re.compile(r"(?:[.,)] [A-Z][\w .,/-]{2,30}: [A-Z][\w&' -]{2,45}|Press|Verlag|[a-z]\. [A-Z][a-z]+)\. *$")
_IMPRINT_ALONE = re.compile(rf"[A-Z][A-Za-z.,/& -]{{2,35}}: ?[A-Z][^.:\d]{{1,60}}(?:, {ANY_YEAR})?\.?$")
_DATE_ALONE = re.compile(
    rf"(?:\w+[:,] ?(?:den |le )?)?(?:\d\d?(?:\w\w)?[ ./-]+)*(?:[A-Za-z]+\.?,? )?(?:\d\d?(?:\w\w)?,? )?{ANY_YEAR}\.?"
)
_TOKEN = re.compile(
    rf"(?P<U>{_ADDRESS_START}\S*)|(?P<W>[A-Z]++[a-z][A-Za-z]*+)|(?P<C>[A-Z]{{2,}}+)|(?P<I>[A-Z])|(?P<w>[a-z]{{4,}}+)"
    rf"|(?P<s>[a-z]++)|(?P<Y>{_YEAR})|(?P<N>\d++)|(?P<H>¤{{5,}}+)|(?P<h>¤++)|\S"
)
# Names and then a verb, by English grammar: "Lee et al. (2020) traced the".
_VERB = re.compile(
    rf"(?:(?:[A-Z][A-Za-z'-]*+\.?|and|&|et|al\.?),? ){{1,12}}?(?:[A-Z]\.|al\.?|\({ANY_YEAR_WITH_LETTER}\)),? "
    r"(?!and |et )([a-z]{3,}) (?P<object>(?:the|an?|that|how) )?"
)
_LETTER = re.compile(r"\(?[a-z]\) ?(?=[A-Z])")  # one of several works under a number
# Ministry of Ports. ‘Who Uses Our Ferries?’, Discussion Paper, 2016.
_TITLE_IN_QUOTES = re.compile(r"""(?:^|[.,:] ?)['"]\S.{6,300}(?:['"][.,]|[.,?!]['"])(?= ?$| [A-Za-z]| \(?\d)""")
# Ann Lee, This Is Our Town (Tidewater, 1984).
_FINAL_IMPRINT = re.compile(rf"(?<=[A-Za-z?'\"]) \([A-Z][^()\d]{{2,60}} {_YEAR}\)[\d, -]*\.?$")
_CASE = re.compile(rf"[A-Z].{{0,60}} v\.? [A-Z].{{0,60}}[(\[]{_YEAR}[)\]]")  # Abbot v Harbour Board [1998] 2 AC 455
_SMALL_WORD = re.compile(r"(?<![\w'-])[a-z]{4,}")
_CAPITAL_WORD = re.compile(r"\b[A-Z]")
_SITE = re.compile(r"[A-Za-z]\.(?:com|org|edu|gov|net)\b")
_MAIL = re.compile(r"\w@\w[\w-]*\.[a-z]")


def opening(text: str, shaped: str) -> Opening:
    if _is_biography(text, shaped):
        return Opening.OTHER
    if letter := _LETTER.match(shaped):
        text, shaped = text[letter.end() :], shaped[letter.end() :]
    shaped = shaped.lstrip("*+")  # marks for works that were reviewed or are recommended
    name = _NAME.match(shaped)
    dated = _DATED.match(shaped, 0, _EXAMINED)
    if (
        name
        and name.lastgroup == "given"
        and not word_set("imprint").isdisjoint(WORD.findall(text[: name.end()].lower()))
    ):
        name = None  # Oxford University Press, New York.
    if (name or dated) and _reports(shaped):
        return Opening.OTHER
    if dated and not name and _CLAUSE_THEN_CITATION.match(shaped) and _citations_in_passing(shaped):
        return Opening.OTHER  # Mud is old (Lee, 2019). Salt
    if name and dated and name.lastgroup != "other":
        return Opening.NAME_AND_DATE
    if name and not name.lastgroup:
        return Opening.NAME
    if (
        dated
        and (name or dated["bracketed"] or dated.end() < len(shaped))
        and not leading_phrase(text, "cannot_start")
        and not leading_phrase(text, "see")
    ):
        is_set_off = dated["bracketed"] or name or _YEAR_AS_A_PART.search(dated[0])
        return Opening.NAME if is_set_off else Opening.MAYBE_NAME
    return (
        Opening.MAYBE_NAME if name else Opening.NAME if leading_phrase(text, "same_author", "ibid") else Opening.OTHER
    )


def _reports(shaped: str) -> bool:
    """ "Lee, A. argues that", or "Lee (2020) traced the"."""
    if not (verb := _VERB.match(shaped)):
        return False
    is_undated_remark = " et al. " in verb[0] and not has_date(shaped) and not ADDRESS.search(shaped)
    return (
        verb[1] in word_set("reporting") or is_undated_remark or bool(verb["object"] and verb[1].endswith(("ed", "s")))
    )


def _is_biography(text: str, shaped: str) -> bool:
    """ "Ann B. Lee received her degree in 2001." """
    subject = _SUBJECT.match(shaped)
    return bool(subject and text[subject.start(1) : subject.end(1)] in word_set("biography"))


def has_date(shaped: str) -> bool:
    return bool(_DATE.search(shaped))


def is_only_names(shaped: str) -> bool:
    """Authors, and perhaps a date, with no title yet."""
    if len(shaped) > _EXAMINED or "¤¤¤¤¤" in shaped:
        return False
    if dated := _DATED.match(shaped):
        return dated.end() == len(shaped) and bool(dated["bracketed"] or opening(shaped, shaped) >= Opening.NAME)
    return bool(_NAME.match(shaped)) and not re.search(r'\d|"|\b[a-z]{5}|[a-z]{2}\. [A-Z][a-z]', shaped)


def likeness(text: str, shaped: str, start: Opening) -> int:
    """LIKELY or more for a reference, and below zero for sentences."""
    if start >= Opening.NAME and len(shaped) < 50 and is_only_names(shaped):
        return POSSIBLE
    if start == Opening.NAME_AND_DATE and not _is_summary(text, shaped):
        return CERTAIN
    if end := annotation_start(text, shaped):
        text, shaped = text[:end], shaped[:end]
    points = _points(text[:_EXAMINED], shaped[:_EXAMINED], start)
    return max(points, POSSIBLE) if points < POSSIBLE and starts_with_address(text) else points


def _is_summary(text: str, shaped: str) -> bool:
    """ "Lee et al. (2020): In this paper the authors show that shade helps." """
    return (
        bool(_ET_AL.search(shaped, 0, 30))
        and not ends_as_entry(shaped)
        and _prose_points(text, shaped, 0) >= _STRONG_SIGN
    )


def annotation_start(text: str, shaped: str) -> int:
    """Where an annotation was typed straight after a whole reference, or 0."""
    for found in _ANNOTATION.finditer(text, 30, _EXAMINED) if len(text) >= LONG_ENTRY else ():
        entry, rest = slice(found.start()), slice(found.end(), found.end() + _EXAMINED)
        is_whole = _points(text[entry], shaped[entry], opening(text[entry], shaped[entry])) >= LIKELY
        if is_whole and not is_only_names(shaped[entry]) and _points(text[rest], shaped[rest], Opening.OTHER) < 0:
            return found.start()
    return 0


def _points(text: str, shaped: str, start: Opening) -> int:
    """The signs of a reference, less those of sentences."""
    dated, ends_in_number = has_date(shaped), bool(_FINAL_NUMBER.search(shaped, max(0, len(shaped) - 4)))
    if start == Opening.NAME and dated and ends_in_number and len(shaped) > _SHORTEST_WHOLE_ENTRY:
        return CERTAIN
    if not start and _citations_in_passing(shaped) > 1 and not ADDRESS.search(shaped):
        return -_SIGN  # their years and pages are those of other works
    lowered = WORD.findall(ADDRESS.split(text, maxsplit=1)[0].lower())
    quoted, set_off = _QUOTED_TITLE.search(shaped), _DATE_AS_A_PART.search(shaped, 0, _LATEST_DATE)
    has_address = bool(ADDRESS.search(shaped))
    points = (
        _OPENING_POINTS[start]
        + _HINT * dated
        + _HINT * (dated and ends_in_number)
        + _HINT * min(_MOST_IMPRINT_WORDS, len(word_set("imprint").intersection(lowered)))
        + _HINT * bool(_PLACE_AND_PUBLISHER.search(shaped))
        + _HINT * bool(quoted)
        + _HINT * bool(not has_address and _SITE.search(shaped))
        + _SIGN * has_address
        + _SIGN * bool(_NUMBERS.search(shaped))
        + _SIGN * bool(set_off and not start)
        + _STRONG_SIGN * bool(dated and not start and _NAME_THEN_DATE.match(shaped))
        - _MAIL_POINTS * bool(not dated and "@" in shaped and _MAIL.search(shaped))
    )
    is_title = quoted and quoted.start() < _LATEST_TITLE and (dated or shaped[quoted.end() :][1:2].isupper())
    if title := set_off or (is_title and quoted):
        # The title may be a whole sentence.
        cut = slice(0 if title is set_off else title.start()), slice(title.end(), None)
        text, shaped = text[cut[0]] + text[cut[1]], shaped[cut[0]] + shaped[cut[1]]
        lowered = WORD.findall(text)
    return points - _prose_points(text, shaped, len(lowered))


def _prose_points(text: str, shaped: str, word_count: int) -> int:
    prose = word_set("prose")
    # Titles ask "What is it?" too, so the first of these words is free. Capitalised ones are in titles.
    prose_words = sum(word in prose for word in text.split()) + _starts_with_prose_word(text) - 1
    stops = shaped.count(". ") + shaped.count(", ") + shaped.count(": ")
    points = (
        _HINT * max(0, min(_MOST_PROSE_WORDS, prose_words))
        + _HINT * (word_count > _WORDS_IN_A_PARAGRAPH)
        + _SIGN * (word_count > _WORDS_IN_A_SENTENCE and stops * _WORDS_TO_A_STOP < word_count)
        + _SIGN * min(_MOST_CITATIONS, len(_CITATION.findall(shaped)))
        + _STRONG_SIGN * _reports(shaped)
        + _BIOGRAPHY_POINTS * _is_biography(text, shaped)
    )
    if "¤" in shaped and len(text) > _SHORTEST_CHINESE_PROSE:
        # Chinese and Japanese sentences have full-width stops. Entries mostly have narrow ones.
        points += _HINT * min(_MOST_CHINESE_HINTS, text.count("。") + text.count("的") // 2)
    return points


def _citations_in_passing(shaped: str) -> int:
    """How many works it cites, if its first words run into a citation: "Tides vary (Young, 2005). Lee (2011) saw"."""
    opening_words = _UNBROKEN_WORDS.match(shaped)
    found = list(_NAMED_CITATION.finditer(shaped, 0, _EXAMINED))
    return len(found) if found and opening_words and found[0].start() <= opening_words.end() else 0


def may_be_citing_prose(shaped: str) -> bool:
    """An anonymous work looks the same: "The art of waiting (Leeds, 2008)." """
    cites_several = any(len(each.findall(shaped, 0, _EXAMINED)) > 1 for each in (_NAMED_CITATION, _CITATION))
    cites = cites_several or _citations_in_passing(shaped) or _UNDATED_CITATION.search(shaped, 0, _EXAMINED)
    return bool(cites) and not is_mostly_capitalised(shaped)


def is_one_sentence(text: str, shaped: str) -> bool:
    """ "The data are at https://…", where an entry would have a stop after its title."""
    return starts_as_sentence(text) and not _END_OF_PART.search(_ASIDE.sub("", shaped))


def is_titled_work(text: str, shaped: str) -> bool:
    """Its title is set off and the rest is no sentence, so the title may be one: "‘We Were Here’, The Times, 1993"."""
    if len(shaped) > 2 * LONG_ENTRY or not has_date(shaped) or _citations_in_passing(shaped) > 1:
        return False
    if (title := _TITLE_IN_QUOTES.search(shaped)) and title.start() < _LATEST_TITLE:
        rest = f"{shaped[: title.start()]} {shaped[title.end() :]}"
        is_quoted_in_passing = has_prose_word(text[: title.start()]) or starts_as_sentence(text[title.end() :].strip())
        return has_date(rest) and is_mostly_capitalised(rest) and not is_quoted_in_passing
    if _CASE.match(shaped):
        return len(shaped) < LONG_ENTRY // 2 and is_mostly_capitalised(shaped) and not has_prose_word(text)
    imprint = _FINAL_IMPRINT.search(shaped)
    return bool(imprint and re.search("[.,] ", shaped[: imprint.start()])) and is_mostly_capitalised(shaped)


def is_mostly_capitalised(shaped: str) -> bool:
    return len(_SMALL_WORD.findall(shaped)) * 4 <= len(_CAPITAL_WORD.findall(shaped))


def has_title_in_quotes(shaped: str) -> bool:
    return bool(_TITLE_IN_QUOTES.search(shaped, 0, 2 * LONG_ENTRY))


def punctuation(shaped: str) -> str:
    """Its numbers and rarer marks, which one house style repeats: "Notes 12/3 (1998): Mud [Lee]" gives "N/N(Y):[]"."""
    marks = (token.lastgroup or token[0] for token in _TOKEN.finditer(shaped, 0, 2 * LONG_ENTRY))
    return "".join([mark for mark in marks if mark in "NY/()[]:|"])


def has_prose_word(text: str) -> bool:
    return not word_set("prose", "reporting").isdisjoint(text.split()) or _starts_with_prose_word(text)


def starts_as_sentence(text: str) -> bool:
    """ "This book is", or "Lee argues that"."""
    return has_prose_word(" ".join(text.split(maxsplit=_SUBJECT_WORDS)[:_SUBJECT_WORDS]))


def _starts_with_prose_word(text: str) -> bool:
    first = WORD.match(text)
    return bool(first and len(first[0]) > 1 and first[0].lower() in word_set("prose"))


def ends_as_entry(shaped: str, *, publisher: bool = True) -> bool:
    """With numbers, an address or a publisher, and not with a title."""
    return bool(_CLOSING.search(shaped[-200:]) or (publisher and _IMPRINT.search(shaped[-90:])))


def has_imprint(shaped: str) -> bool:
    """A place and publisher, or a volume and pages."""
    return bool(_PLACE_AND_PUBLISHER.search(shaped) or _NUMBERS.search(shaped) or ADDRESS.search(shaped))


def is_date_alone(shaped: str) -> bool:
    """As at the head or foot of an essay."""
    return bool(_DATE_ALONE.fullmatch(shaped))


def is_imprint(shaped: str) -> bool:
    """ "Leeds, UK: Larkfield Press." """
    return bool(_IMPRINT_ALONE.match(shaped))


def head_pattern(shaped: str) -> str:
    """A letter for each of the first words and numbers, with the punctuation: "Lee, A. (2020)" gives "W,I.(Y)"."""
    return "".join([token.lastgroup or token[0] for token in _TOKEN.finditer(shaped, 0, 40)])


def tail_pattern(shaped: str) -> str:
    start = shaped.rfind(" ", 0, max(0, len(shaped) - 20))
    return "".join([token.lastgroup or token[0] for token in _TOKEN.finditer(shaped, max(start, len(shaped) - 300))])


def starts_with_address(text: str) -> bool:
    return bool(_STARTS_WITH_ADDRESS.match(text))


def starts_with_year(shaped: str) -> bool:
    """Some styles give the author once, and start each further work with its year."""
    return bool(_STARTS_WITH_YEAR.match(shaped))


def starts_with_name(shaped: str) -> bool:
    return bool(_NAME.match(shaped))
