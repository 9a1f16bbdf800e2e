"""Whether two references are one work. A wrong merge loses a reference, so doubt never gives SAME."""

from rapidfuzz.distance import OSA

from docxcite.matching.fingerprint import Fingerprint
from docxcite.matching.likeness import Likeness, compare_titles, same_name, same_person
from docxcite.model.types import PERIODICAL_TYPES

DIFFERENT, SIMILAR, SAME = Likeness
_PIECES = frozenset({*PERIODICAL_TYPES, "chapter", "paper-conference"})
_WHOLES = frozenset({"book", "thesis", "report"})
_MEDIA = frozenset({"motion_picture", "song", "performance", "graphic", "patent", "dataset", "software"})
# Shorter titles ("Introduction", "Annual report") and entries ("Ibid., p. 4") are shared by many works.
_TELLING_LENGTH = 25


def _contradicts(a: Fingerprint, b: Fingerprint) -> bool:
    """Whether they are known to be two works, whatever else agrees."""
    other_number = _differ(a.doi, b.doi) or _differ(a.pmid, b.pmid) or _differ(a.arxiv, b.arxiv)
    return other_number or _other_edition(a, b) or not a.marks.isdisjoint(b.marks)


def compare(a: Fingerprint, b: Fingerprint) -> Likeness:
    """SAME may be merged unasked. SIMILAR is worth a look."""
    if _contradicts(a, b):
        return DIFFERENT
    likeness = _compare_fields(a, b)
    if likeness is SAME:
        return SIMILAR if _may_be_other_edition(a, b) else SAME
    if _agree(a.source, b.source) and a.year == b.year and a.letter != b.letter:
        return DIFFERENT  # the author has told them apart
    return SIMILAR if likeness is SIMILAR or _split_differently(a, b) else DIFFERENT


def _compare_fields(a: Fingerprint, b: Fingerprint) -> Likeness:
    identified = _agree(a.doi, b.doi) or _agree(a.pmid, b.pmid) or _agree(a.arxiv, b.arxiv)
    if a.typed == b.typed and len(a.typed) >= _TELLING_LENGTH and not (_other_people(a, b) or _differ(a.year, b.year)):
        return SIMILAR if _differ(a.month, b.month) or _differ(a.day, b.day) else SAME
    if not (a.title and b.title):
        return _compare_untitled(a, b, identified)
    titles = compare_titles(a, b)
    if identified:
        # Chapters are often given their book's DOI, and a DOI is easily pasted into the wrong entry.
        if titles is SAME:
            return SIMILAR if _differ(a.page, b.page) and _other_people(a, b) else SAME
        if titles is SIMILAR:
            return SIMILAR if _differ(a.page, b.page) or _other_people(a, b) else SAME
        return SAME if _same_pages(a, b) and _same_people(a, b) and a.numbers == b.numbers else SIMILAR
    if titles is DIFFERENT:
        return DIFFERENT
    if _same_pages(a, b):
        return _compare_on_same_pages(a, b, titles)
    return min(titles, _compare_details(a, b))


def _compare_untitled(a: Fingerprint, b: Fingerprint, identified: bool) -> Likeness:
    if identified:
        return SIMILAR if _differ(a.page, b.page) or _other_people(a, b) else SAME
    if _other_people(a, b) or _differ(a.year, b.year):
        return DIFFERENT
    # Styles in physics and chemistry leave titles out.
    in_one_place = _same_pages(a, b) and a.container and b.container and same_name(a.container, b.container)
    return SAME if in_one_place and _same_people(a, b) and not _differ(a.issue, b.issue) else DIFFERENT


def _compare_on_same_pages(a: Fingerprint, b: Fingerprint, titles: Likeness) -> Likeness:
    telling = min(len(a.title), len(b.title)) >= _TELLING_LENGTH
    if _differ(a.issue, b.issue):
        # A slip in the issue's number, or a column that has the same page in every issue.
        return SIMILAR if telling and not _differ(a.month, b.month) else DIFFERENT
    if _other_people(a, b) or (a.year and b.year and abs(a.year - b.year) > 1):
        return SIMILAR if telling else DIFFERENT
    if _other_container(a, b) and not (telling and titles is SAME):
        return SIMILAR if telling else DIFFERENT
    # A team's abstracts on "male rats" and "female rats" can share a page.
    one_letter = OSA.distance(a.title, b.title, score_cutoff=1) <= 1
    return SAME if titles is SAME or one_letter or _one_extends(a.title, b.title) else SIMILAR


def _compare_details(a: Fingerprint, b: Fingerprint) -> Likeness:
    telling = min(len(a.title), len(b.title)) >= _TELLING_LENGTH
    types = {a.type, b.type}
    # A short title is worth a look too, if it is a book's or its pages agree.
    pinned = types <= _WHOLES or (_agree(a.page, b.page) and not _differ(a.issue, b.issue))
    doubtful = SIMILAR if telling or (pinned and _agree(a.year, b.year) and a.people and b.people) else DIFFERENT
    if _other_people(a, b) or _differ(a.serial, b.serial) or (types <= _WHOLES and _differ(a.volume, b.volume)):
        return DIFFERENT
    if _differ(a.year, b.year):
        reprinted = bool(types & _WHOLES) or abs(a.year - b.year) > 1
        return DIFFERENT if reprinted or _differ(a.volume, b.volume) else doubtful
    # The pages given for a whole book are those cited, or their count.
    other_pages = _differ(a.page, b.page) and not types <= _WHOLES
    other_day = _differ(a.month, b.month) or _differ(a.day, b.day)
    if other_pages or _differ(a.volume, b.volume) or _differ(a.issue, b.issue):
        return doubtful
    # A meeting goes by many names, and a second printing is unlikely to begin on the same page.
    if _other_container(a, b) and not (telling and _agree(a.page, b.page) and a.page != "1"):
        return doubtful
    if (other_day and not _agree(a.page, b.page)) or _other_form(a, b):
        return doubtful
    if types == {"book"} and bool(a.volume) != bool(b.volume):  # one volume and the whole set
        return doubtful
    if _agree(a.url, b.url):
        return SAME
    if _differ(a.url, b.url) and not (telling and types <= _PIECES | _WHOLES) and not types <= {"book", "thesis"}:
        return doubtful
    if _same_people(a, b):
        return SAME if a.year == b.year or _agree(a.page, b.page) else SIMILAR
    if a.publisher and b.publisher and not same_name(a.publisher, b.publisher):
        return doubtful
    placed = _agree(a.page, b.page) or (telling and (bool(a.container and b.container) or not (a.people or b.people)))
    return SAME if placed and a.year == b.year else doubtful


def _differ(first: str | int, second: str | int) -> bool:
    return bool(first and second and first != second)


def _agree(first: str | int, second: str | int) -> bool:
    return bool(first) and first == second


def _one_extends(first: str, second: str) -> bool:
    return first.startswith(second) or second.startswith(first)


def _same_pages(a: Fingerprint, b: Fingerprint) -> bool:
    return _agree(a.volume, b.volume) and _agree(a.page, b.page)


def _other_edition(a: Fingerprint, b: Fingerprint) -> bool:
    if a.edition and b.edition:
        return a.edition != b.edition
    return _one_is_later_edition(a, b) and not _agree(a.year, b.year)


def _may_be_other_edition(a: Fingerprint, b: Fingerprint) -> bool:
    """Two ISBNs may be two bindings, and an edition's number may have been left out."""
    other_isbn = bool(a.isbns and b.isbns) and a.isbns.isdisjoint(b.isbns) and not {a.type, b.type} & _PIECES
    return (other_isbn and not _agree(a.doi, b.doi)) or _one_is_later_edition(a, b)


def _one_is_later_edition(a: Fingerprint, b: Fingerprint) -> bool:
    """First editions go unmarked."""
    if bool(a.edition) == bool(b.edition) or "1" in (a.edition, b.edition) or (a.typed and a.typed == b.typed):
        return False
    return not (_agree(a.doi, b.doi) or a.isbns & b.isbns)


def _split_differently(a: Fingerprint, b: Fingerprint) -> bool:
    """Whether each typed entry holds what was read as the other's title and author, though not in those fields."""
    if not (a.typed and b.typed) or (a.title, a.surname) == (b.title, b.surname) or _differ(a.year, b.year):
        return False
    telling = max(len(a.title), len(b.title)) >= _TELLING_LENGTH
    return telling and all(one.title in other.typed and one.surname in other.typed for one, other in ((a, b), (b, a)))


def _same_people(a: Fingerprint, b: Fingerprint) -> bool:
    """The first is the same, and so are most of the others, as far as both lists go."""
    if not (a.people and b.people and same_person(a.people[0], b.people[0])):
        return False
    fewer, more = sorted((a.people[1:6], b.people[1:6]), key=len)
    if all(map(same_person, fewer, more)):
        return True
    found = sum(any(same_person(person, other) for other in more) for person in fewer)
    return 2 * found >= len(fewer)


def _other_people(a: Fingerprint, b: Fingerprint) -> bool:
    return bool(a.people and b.people) and not _same_people(a, b)


def _other_container(a: Fingerprint, b: Fingerprint) -> bool:
    return bool(a.container and b.container) and not same_name(a.container, b.container)


def _other_form(a: Fingerprint, b: Fingerprint) -> bool:
    """A thesis and the article made from it, or a novel and its film."""
    types = {a.type, b.type}
    if types == {"article-journal", "paper-conference"}:
        return not (a.container and b.container)
    return len(types) == 2 and (
        bool(types & _MEDIA and types & (_WHOLES | _PIECES))
        or bool(types & _PIECES and types & _WHOLES)
        or types == {"book", "thesis"}
        or ("article" in types and bool(a.arxiv) != bool(b.arxiv) and bool(types & _PIECES))
    )
