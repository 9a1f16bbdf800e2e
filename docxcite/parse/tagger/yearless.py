"""Words that stand for a year, such as "u.å." and "no prelo", shown to the tagger as ones that it was trained on."""

import re
from bisect import bisect_left
from functools import cache

from docxcite.text.lexicon import any_of
from docxcite.text.tokens import Tokens, tokenize
from docxcite.text.years import first_year

# By their number of words, since each typed word needs a label.
_STAND_INS = {len(tokens.words): tokens for tokens in map(tokenize, ("2019", "n.d.", "2019, May 3"))}


@cache
def _in_place_of_a_year() -> re.Pattern[str]:
    return re.compile(
        rf"""(?: (?<=[(\[]) | (?P<bare>(?<=[.,;][ ])(?!i\.e\.)) )
             (?P<words>{any_of("no_date", "in_press")})
             (?(bare) (?=[.:](?:\s|$))                     # Berg, K., u.å. Title
               | (?=\.?(?:[ -]?[a-z])?[)\]](?!\s[a-z])) )  # Berg, K. (u.å.-a). Title, but not "deviation (sd) of"
        """,
        re.VERBOSE,
    )


def with_known_date(text: str, tokens: Tokens) -> Tokens:
    """The tokens of "Berg, K. (u.å.). Title" as those of "Berg, K. (n.d.). Title". Their offsets stay."""
    found = _in_place_of_a_year().search(text, tokens.starts[0]) if tokens.words else None
    if not found or first_year(text[tokens.starts[0] : found.start()]):
        return tokens
    if found["words"].isupper() or (found["bare"] is not None and found["words"][0].isupper()):
        return tokens  # initials, as in "Berg (S.A.)", or a title of one word
    first, last = (bisect_left(tokens.starts, edge) for edge in found.span("words"))
    if not (known := _STAND_INS.get(last - first)):
        return tokens
    words, gaps = list(tokens.words), list(tokens.gaps)
    words[first:last] = known.words
    for at, gap in enumerate(known.gaps[1:], first + 1):
        if not gaps[at].startswith(gap):
            gaps[at] = gap + gaps[at] if at == last else gap
    return tokens._replace(words=words, gaps=gaps)
