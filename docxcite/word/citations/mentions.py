"""Every date in the text that might belong to a citation, with the words that lead up to it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from docxcite.model import Span
from docxcite.word.citations.dates import CitedDate, Locator, find_dates, read_locator
from docxcite.word.citations.model import Form
from docxcite.word.citations.prose import BLANK, Passage
from docxcite.word.citations.vocabulary import PLAIN_AND_PATTERN, SIGNALS
from docxcite.word.citations.words import Role, Word, cut, has, names_in

_REACH = 260
_ET_AL_WORDS, _ET_AL_LETTERS = 3, 6
_BEFORE_DATE = re.compile(r"""[\s,;.，、:'’"”»“?!)\]]*""")
_NEXT_YEAR = re.compile(rf"[\s,;，；、/&]*(?:(?:{PLAIN_AND_PATTERN}|see also|also)\s+)?")
_NOT_A_LEAD_IN = frozenset({"in", "by", "from", "after", "to", "data", "as", "on", "nach"})


@dataclass(frozen=True, slots=True)
class Mention:
    passage: Passage
    words: list[Word]
    """They end with the authors, if it is a citation."""
    form: Form
    date: CitedDate | None
    locator: Locator
    bracket: Span | None
    continues: bool = False
    """A further date for the authors of the mention before it."""

    def gap(self, index: int) -> str:
        """What stands between a word and the one before it."""
        return self.passage.text[self.words[index - 1].end : self.words[index].start]

    @property
    def is_enclosed(self) -> bool:
        """Its names are inside its bracket."""
        return self.form in (Form.PARENTHETICAL, Form.AUTHOR_PAGE)

    @property
    def touches_date(self) -> bool:
        if not self.words or not self.date or self.continues:
            return bool(self.words)
        end = self.bracket[0] if self.bracket and self.form is Form.NARRATIVE else self.date.start
        return bool(_BEFORE_DATE.fullmatch(self.passage.text, self.words[-1].end, end))

    @property
    def is_marked(self) -> bool:
        """It has something that a year in ordinary prose does not."""
        marked_pages = self.date and not re.fullmatch(r"[,\d\s]*", self.passage.text[self.date.end : self.locator.end])
        lettered = self.date and self.date.letter
        return bool(has(self.words[-2:], Role.ET_AL) or marked_pages or lettered or self.is_in_field)

    @property
    def is_in_field(self) -> bool:
        return bool(self.passage.manager(self.locator.end - 1, self.locator.end))


def find_mentions(passage: Passage) -> Iterator[Mention]:
    text, previous = passage.text, None
    for date in (_with_own_brackets(passage, date) for date in find_dates(text)):
        done = previous.locator.end if previous else 0
        if date.start < done:  # a page number
            continue
        bracket = passage.bracket_around(date.start, date.end)
        locator = read_locator(text, date.end)
        adjoins = text[date.start : date.end] in (date.letter, "") or _NEXT_YEAR.fullmatch(text, done, date.start)
        if previous and previous.bracket == bracket and adjoins:
            previous = Mention(passage, previous.words, previous.form, date, locator, bracket, continues=True)
        else:
            words, form = _lead(passage, date.start, bracket, done)
            previous = Mention(passage, words, form, date, locator, bracket)
        yield previous


def with_unknown_et_al(mention: Mention) -> Mention | None:
    """In (Novak i sur., 2005), short words that end in a stop can only mean "et al.", if anything."""
    words, text = mention.words, mention.passage.text
    count = next((n for n, word in enumerate(reversed(words)) if not word.text.islower()), 0)
    short = words[len(words) - count :]
    if (
        not 0 < count <= _ET_AL_WORDS
        or not text.startswith(".", words[-1].end)
        or mention.gap(len(words) - count) != " "
    ):
        return None
    if any(len(word.key) > _ET_AL_LETTERS or word.role in (Role.ET_AL, Role.FILLER) for word in short):
        return None
    start, end = short[0].start, short[-1].end + 1
    return replace(mention, words=[*words[:-count], Word(text[start:end], "etal", Role.ET_AL, start, end)])


def _with_own_brackets(passage: Passage, date: CitedDate) -> CitedDate:
    """In (Lee, [s.d.]) and Lee ([2019]), the square brackets belong to the date."""
    start, end = date.start - 1, date.end + 1
    is_boxed = passage.text[start : date.start] == "[" and passage.text[date.end : end] == "]"
    outer = passage.bracket_around(start, end) if is_boxed else None
    return date._replace(start=start, end=end) if outer else date


def _lead(passage: Passage, end: int, bracket: Span | None, done: int) -> tuple[list[Word], Form]:
    if not bracket:
        return words_before(passage, end, done), Form.BARE
    inside = words_before(passage, end, max(done, bracket[0] + 1))
    only_signals = all(word.key in SIGNALS and word.key not in _NOT_A_LEAD_IN for word in inside)
    if done <= bracket[0] and only_signals and not any(word.text.istitle() for word in names_in(inside)):
        return words_before(passage, bracket[0], done), Form.NARRATIVE
    return inside, Form.PARENTHETICAL


def words_before(passage: Passage, end: int, limit: int = 0) -> list[Word]:
    start = max(limit, end - _REACH, passage.text.rfind(BLANK, max(0, end - _REACH), end) + 1)
    words = cut(passage.text, start, end)
    return words[1:] if start == end - _REACH else words
