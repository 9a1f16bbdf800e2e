"""Where, in the words before a date, the authors' names begin."""

import re
from collections.abc import Sequence

from docxcite.word.citations.catalogue import Catalogue, Match
from docxcite.word.citations.dates import UNDATED
from docxcite.word.citations.mentions import Mention
from docxcite.word.citations.prose import Prose
from docxcite.word.citations.vocabulary import ARTICLES, JOINERS, LABELS, ORGANISATIONS, SIGNALS, TIMES
from docxcite.word.citations.words import Role, Word, has, joined, names_in
from docxcite.word.citations.works import Basis

_HYPHENS = ("-", "‐", "‑", "–")
_WITHIN_NAMES = re.compile(r"\s*[,/，、]?\s*|[-‐‑–'’]")
_AND_NEXT = re.compile(r",? and\b")
# These open a sentence, and are no given names even where the text never has them in lower case.
_OPENERS = {"both", "neither", "either", "unlike", "whereas", "while", "although", "since", "before", "until", "during"}
_QUOTES = "“\"„«‘'"


class Naming:
    def __init__(self, prose: Prose, catalogue: Catalogue) -> None:
        self._prose, self._catalogue = prose, catalogue

    def is_common(self, word: Word) -> bool:
        return word.key in self._prose.common_words and word.key not in self._catalogue.surnames

    def could_be_name(self, word: Word) -> bool:
        if word.role in (Role.AND, Role.ET_AL, Role.FILLER, Role.INITIAL) or not word.text[0].isupper():
            return False
        return word.key in self._catalogue.surnames or not (word.key in SIGNALS or self.is_common(word))

    def opening(self, mention: Mention, match: Match) -> int:
        """The first word of the first name, with its particles, initials and given names."""
        words, name, at = mention.words, match.reading.names[0], match.first
        while at and not mention.gap(at).strip(" \u00a0.'’-"):
            word = words[at - 1]
            initial = word.role is Role.INITIAL and word.text.isupper() and match.reading.basis is not Basis.TITLE
            own = word.key in name.given and word.text[0].isupper() and "." not in mention.gap(at)
            spells_initial = word.key[:1] == match.work.initials[:1] and word.key not in self._catalogue.surnames
            own = own or (
                mention.is_enclosed and spells_initial and self.could_be_name(word) and mention.gap(at) == " "
            )
            particle = word.role is Role.PARTICLE and any(k.startswith(word.key) for k in name.keys)
            if not (own or particle or (initial and (mention.is_enclosed or word.key in match.work.initials))):
                break
            at -= 1
        return at

    def initials_agree(self, mention: Mention, match: Match) -> bool:
        words, initials = mention.words, match.work.initials
        beside = words[self.opening(mention, match) : match.first]
        if not beside and len(match.reading.names) == 1:  # Lee, A.
            beside = [word for word in words[match.after :] if word.role is Role.INITIAL and not match.titled]
        cited = "".join(word.key[:1] for word in beside if word.role is not Role.PARTICLE and word.text[0].isupper())
        return cited.startswith(initials) or initials.startswith(cited)

    def stands_alone(self, mention: Mention, match: Match) -> bool:
        """False for the "Lee" of "Roy and Lee" or "Roy-Lee": it is only the end of what is cited."""
        words, at = mention.words, self.opening(mention, match)
        if not mention.is_enclosed and not self._is_capitalised(mention, match):
            return False
        if at == 0:
            return True
        word, gap = words[at - 1], mention.gap(at).strip()
        if word.is_unspaced:
            return self._stands_alone_unspaced(mention, at)
        if word.role is Role.AND and gap in ("", "."):
            return at < 2 or not self._ends_a_name(mention, at - 2) or _is_second_of_both(mention, at)
        if mention.gap(at) in _HYPHENS or gap == "/":
            return not word.text[0].isupper()
        if gap in (",", ";") and mention.is_enclosed and self._ends_undated_work(words[:at]):
            return True
        if gap == ";":  # ABNT parts the authors of one work with semicolons
            return not (word.text.isupper() and words[match.first].text.isupper() and self.could_be_name(word))
        if gap == "[" and mention.is_enclosed:  # a remark on the name before it, unless it is that name's acronym
            return words[match.first].text.isupper()
        if gap not in ("", ",") or not self.could_be_name(word):
            return True
        if mention.is_enclosed:
            return word.text.isupper() and not words[match.first].text.isupper()
        several = has(words[match.first :], Role.AND)
        serial_comma = match.after - match.first == 3 and "," in mention.gap(match.first + 1)  # Wu, Lee, and Roy
        return not (gap == "," and several and (serial_comma or word.key in self._catalogue.surnames))

    def _ends_undated_work(self, words: list[Word]) -> bool:
        """Some styles cite an undated work by its name alone: (Lee, Roy 2020) may be two works."""
        return any(match.complete and UNDATED in match.work.years for match in self._catalogue.matches(words))

    def _stands_alone_unspaced(self, mention: Mention, at: int) -> bool:
        words = mention.words
        end = at - 1 if words[at - 1].role is Role.AND else at if mention.gap(at) in ("、", "，", ",") else 0
        known = any(joined(words[max(0, end - length) : end]) in self._catalogue.surnames for length in (2, 3))
        return not end or not (known or (mention.is_enclosed and mention.gap(at) != "，"))

    def _ends_a_name(self, mention: Mention, at: int) -> bool:
        word = mention.words[at]
        if mention.gap(at + 1).strip() not in ("", ",", ".", ".,") or mention.words[at + 1].text in ("a", "i", "en"):
            return False
        if mention.is_enclosed:
            return word.text[0].isupper()
        return self.could_be_name(word) and "," not in mention.gap(at + 1)

    def _is_capitalised(self, mention: Mention, match: Match) -> bool:
        """The word "young" in a sentence is not Young, but "hooks" is hooks."""
        written = mention.passage.text[mention.words[match.first].start : mention.words[match.after - 1].end]
        if match.reading.basis is Basis.TITLE and match.after - match.first < 2:
            start = mention.words[match.first].start
            emphasised = any(a <= start < b for a, b in mention.passage.paragraph.text.emphasis)
            return emphasised or mention.passage.text[start - 1 : start] in _QUOTES or len(match.work.title) == 1
        reference = match.work.reference
        return not written.islower() or written in reference.text_of("author") or reference.original.startswith(written)

    def guess(self, mention: Mention) -> int | None:
        """Where the names begin when no entry fits them: the run of capitalised words and the links between them."""
        words = mention.words
        if not mention.touches_date:
            return None
        at = len(words)
        while at and self._belongs(mention, at - 1):
            at -= 1
        while at < len(words) and self._is_lead_in(mention, at):
            at += 1
        if not mention.is_enclosed:
            at = self._after_opening_phrase(mention, at)
        rest = words[at:]
        if not (names_in(rest) or has(rest, Role.PARTICLE)) or rest[-1].role is Role.AND:
            return None
        return None if rest[-1].text.islower() and rest[-1].role in (Role.NAME, Role.PARTICLE) else at

    def _belongs(self, mention: Mention, at: int) -> bool:
        words, word = mention.words, mention.words[at]
        if at + 1 < len(words):
            gap = mention.gap(at + 1)
            if word.role is not Role.NAME or word.key == "st":
                gap = gap.removeprefix(".")
            in_capitals = gap.strip() == ";" and mention.is_enclosed and (word.text + words[at + 1].text).isupper()
            if not (_WITHIN_NAMES.fullmatch(gap) or in_capitals):
                return False
            if word.role is Role.ET_AL and words[at + 1].role is not Role.FILLER:
                return False
        if word.is_unspaced:
            return mention.is_enclosed or len(words) - at <= 3
        if word.role is Role.NAME and not word.text[0].isupper():
            in_organisation = at > 0 and words[at - 1].key in ORGANISATIONS and words[at - 1].text[0].isupper()
            return word.key in JOINERS and (in_organisation or (mention.is_enclosed and word.key not in ("in", "on")))
        return mention.is_enclosed or word.text not in ARTICLES - {"der", "den", "la", "le"}

    def _is_lead_in(self, mention: Mention, at: int) -> bool:
        word, last = mention.words[at], at == len(mention.words) - 1
        if word.role is Role.INITIAL:
            return word.text.islower()
        if word.role is Role.PARTICLE and word.text.islower() and not mention.is_enclosed:
            return word.key not in ("van", "von", "d")
        if word.role in (Role.AND, Role.FILLER, Role.ET_AL) or (word.role is Role.NAME and word.text.islower()):
            return True
        return word.key in SIGNALS or (not last and not mention.is_enclosed and self._opens_sentence(mention, at))

    def _opens_sentence(self, mention: Mention, at: int) -> bool:
        word, following = mention.words[at], mention.words[at + 1]
        is_first = not mention.passage.text[mention.passage.sentence_start(word.start) : word.start].strip()
        is_plain_word = self.is_common(word) or word.key in _OPENERS or word.key.endswith("ly")
        return is_first and following.role is Role.NAME and is_plain_word

    def _after_opening_phrase(self, mention: Mention, at: int) -> int:
        """In "In Peru, Lee (2020)" the comma ends a phrase. A list of authors would have "and" after it."""
        words = mention.words
        commas = [i for i in range(at + 1, len(words)) if "," in mention.gap(i) and words[i].role is Role.NAME]
        if commas and not has(words[commas[-1] :], Role.AND):
            return commas[-1]
        return at

    def is_no_name(self, words: Sequence[Word]) -> bool:
        """ "Table" and "Early March" are none, but "Standish Group" is one."""
        key = words[-1].key
        is_body = key == "group" and any(map(self.could_be_name, words[-2:-1]))
        return (key in TIMES or key in LABELS) and key not in self._catalogue.surnames and not is_body


def _is_second_of_both(mention: Mention, at: int) -> bool:
    """ "Both Roy and Lee (2020)" are two authorities, unless the second is still to come: "… and Kim (2016)"."""
    lead = [word.key for word in mention.words[: at - 2] if word.role not in (Role.PARTICLE, Role.INITIAL)]
    bracket = mention.bracket
    return lead[-1:] == ["both"] and bool(bracket and not _AND_NEXT.match(mention.passage.text, bracket[1]))
