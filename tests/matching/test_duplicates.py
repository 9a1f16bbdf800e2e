import itertools

import pytest

from docxcite.errors import Cancelled
from docxcite.matching import find_duplicates, find_groups
from docxcite.model import Date, Entry, Reference, Status, StyledText
from tests.matching.works import work

TITLE = "Tidal mixing in shallow northern lagoons"
PLACED = {"journal": "Journal of Coastal Physics", "volume": "12", "page": "153-160"}
TYPED = Entry(StyledText(f"Okafor, N. (2014). {TITLE}."))


def failed(text, start=0):
    return Reference(entry=Entry(StyledText(text), start=start), status=Status.FAILED)


SAME = {
    "case and punctuation": (work(), work("TIDAL MIXING IN SHALLOW, NORTHERN LAGOONS.")),
    "initials": (work(), work(by="Okafor, N.")),
    "accents": (work(by="Müller, Jörg"), work(by="Muller, J")),
    "a spelt-out umlaut": (work(by="Müller, Jörg"), work(by="Mueller, J")),
    "a particle": (work(by="van der Berg, Jan"), work(by="Berg, J. van der")),
    "swapped name parts": (work(by="Li, Wei"), work(by="Wei, Li")),
    "a body and its initials": (work(by="=World Lagoon Council"), work(by="=WLC")),
    "et al.": (work(by="Okafor, N.; Lind, P.; Roy, A."), work()),
    "a dropped letter": (work(), work("Tidal mixing in shalow northern lagoons")),
    "swapped letters": (work(), work("Tidal mixnig in shallow northern lagoons")),
    "British spelling": (work("Colour and organisation of reefs"), work("Color and organization of reefs")),
    "an ampersand": (work("Salt & silt"), work("Salt and silt")),
    "a hyphen": (work("Sea-level change"), work("Sealevel change")),
    "a dropped subtitle": (work(), work(TITLE + ": evidence from moorings")),
    "one part, numbered two ways": (work(TITLE + ", Part II"), work(TITLE + ". Pt. 2")),
    "an abbreviated journal": (work(journal="Journal of Coastal Physics"), work(journal="J. Coast. Phys.")),
    "a meeting's initials": (
        work(journal="Proceedings of the 4th International Conference on Lagoon Science"),
        work(journal="Proc. ICLS 2014"),
    ),
    "a DOI in two forms": (work(doi="10.5555/AB.1"), work("", "", url="https://doi.org/10.5555/ab.1")),
    "a DOI on one only": (work(doi="10.5555/ab.1"), work()),
    "online first": (work(**PLACED), work(year=2015, **PLACED)),
    "a wrong letter on the same pages": (work(**PLACED), work("Tidal mixing in shallow northern lagoins", **PLACED)),
    "a style without titles": (work(**PLACED), work("", **PLACED | {"journal": "J Coast Phys", "page": "153"})),
    "an edition in words": (work(type="book", edition="2nd"), work(type="book", edition="Second edition")),
    "a book cited at two pages": (work(type="book", page="12"), work(type="book", page="80-84")),
    "one ISBN in two forms": (
        work(type="book", ISBN="0-306-40615-2", edition="2"),
        work(type="book", ISBN="9780306406157 (hbk), 9781111111113"),
    ),
    "a meeting under two names, on the same page": (
        work(journal="Lagoon Days 2014", page="153-160"),
        work(journal="Fourth Baltic Workshop", page="153"),
    ),
    "one text parsed two ways": (work(entry=TYPED), work("Tidal mixing", journal="Northern Lagoons", entry=TYPED)),
    "Chinese": (work("浅水潟湖的潮汐混合", "=王芳"), work("浅水潟湖的潮汐混合.", "=王芳")),
    "unparsed text": (
        failed("3. Notes from the harbour office, undated", 3),
        failed("Notes from the harbour office, undated."),
    ),
}
APART = {
    "parts": (work(TITLE + ": Part I"), work(TITLE + ": Part II")),
    "parts with one DOI": (work(TITLE + " I", doi="10.5555/a"), work(TITLE + " II", doi="10.5555/a")),
    "parts on the same pages": (work(TITLE + " I", **PLACED), work(TITLE + " II", **PLACED)),
    "lettered parts": (work(TITLE + ", part A", **PLACED), work(TITLE + ", part B", **PLACED)),
    "a part and the whole": (work(), work(TITLE + ": Part II")),
    "years in the title": (work("Harbour survey 2012"), work("Harbour survey 2013")),
    "editions": (work(type="book", edition="2"), work(type="book", edition="3")),
    "an unmarked first edition": (work(type="book", year=None), work(type="book", edition="3")),
    "a revision within the year": (work(type="book"), work(type="book", edition="Revised")),
    "versions": (work(type="document", edition="Version 2.4"), work(type="document", edition="Version 2.5")),
    "ISBNs": (work(type="book", ISBN="0-306-40615-2"), work(type="book", ISBN="978-1-111-11111-3")),
    "a column with a long name": (work(issue="1", **PLACED), work(issue="2", **PLACED)),
    "printings": (work(type="book"), work(type="book", year=2015)),
    "volumes": (work(type="book", volume="1"), work(type="book", volume="II")),
    "DOIs": (work(doi="10.5555/a", **PLACED), work(doi="10.5555/b", **PLACED)),
    "chapters with their book's DOI": (work(doi="10.5555/a"), work("Sediment budgets", "Lind, P.", doi="10.5555/a")),
    "a pasted DOI": (work(doi="10.5555/a"), work("Sediment budgets of fjords", doi="10.5555/a")),
    "another word": (work(), work("Tidal mixing in shallow southern lagoons")),
    "abstracts on one page": (work("Salt intake of male rats", **PLACED), work("Salt intake of female rats", **PLACED)),
    "a volume and its set": (work(type="book", volume="2"), work(type="book")),
    "another letter": (work("Water policy in modern Iran"), work("Water policy in modern Iraq")),
    "another compound": (work("Nitrate in shallow lagoons"), work("Nitrite in shallow lagoons")),
    "an opposite": (work("Typical tides of the north"), work("Atypical tides of the north")),
    "languages": (work("Programming in C", type="book"), work("Programming in C++", type="book")),
    "a reply": (work(), work(TITLE + ": a reply")),
    "an erratum": (work(), work("Erratum: " + TITLE)),
    "authors": (work(), work(by="Lind, Per")),
    "namesakes": (work("Introduction"), work("Introduction", "Okafor, Ben")),
    "co-authors": (work(by="Okafor, N.; Lind, P."), work(by="Okafor, N.; Roy, A.")),
    "a talk and its article": (
        work(journal="Coastal Physics"),
        work(journal="Lagoon Workshop", type="paper-conference"),
    ),
    "a thesis and its article": (work(type="thesis"), work(**PLACED)),
    "a column": (work("Editorial", issue="1", **PLACED), work("Editorial", issue="2", **PLACED)),
    "days": (work(issued=Date(2014, 3, 1)), work(issued=Date(2014, 3, 8))),
    "web pages": (work(type="webpage", url="https://a.test/1"), work(type="webpage", url="https://a.test/2")),
    "numbered reports": (work(type="report", number="TR-11"), work(type="report", number="TR-12")),
    "ibid.": (failed("Ibid., p. 4."), failed("Ibid., p. 4.")),
    "empty records": (Reference(), Reference()),
    "blinded records": (work("Anonymous", "=Anonymous", None), work("Anonymous", "=Anonymous", None)),
}


@pytest.mark.parametrize("case", SAME)
def test_one_work_is_found_despite(case):
    assert find_duplicates(SAME[case]) == find_duplicates(SAME[case][::-1]) == [[0, 1]]


@pytest.mark.parametrize("case", APART)
def test_two_works_are_kept_apart(case):
    assert find_duplicates(APART[case]) == find_duplicates(APART[case][::-1]) == []


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (work(doi="10.5555/a"), work(doi="10.5555/b")),
        (work(edition="2"), work(edition="3")),
        (work(TITLE + ": winter"), work(TITLE + ": the role of wind stress")),
        (work(page="1-9"), work(page="44-50")),
    ],
)
def test_an_entry_that_fits_two_works_joins_neither(first, second):
    for order in itertools.permutations([first, second, work()]):
        assert find_duplicates(order) == []


def test_a_doubtful_pair_is_offered_but_not_sure():
    references = [work(), work("Sediment budgets"), work(year=2015), work(by="Okafor, N.")]
    assert find_groups(references) == [([0, 3], True), ([0, 2], False)]


def test_a_short_title_on_the_same_pages_is_offered():
    pair = [work("Tides", journal=name, page="21-36") for name in ("Lagoon Days", "Baltic Workshop")]
    assert find_groups(pair) == [([0, 1], False)]


@pytest.mark.parametrize(("source", "groups"), [("a.docx", []), ("b.docx", [([0, 1], False)])])
def test_the_letters_after_a_year_tell_works_apart_within_one_document(source, groups):
    first = work(issued=Date(2014, suffix="a"), entry=Entry(StyledText("1"), "a.docx"))
    second = work(TITLE.replace("north", "south"), issued=Date(2014, suffix="b"), entry=Entry(StyledText("2"), source))
    assert find_groups([first, second]) == groups


def typed(text, *fields):
    return work(*fields, entry=Entry(StyledText(text)))


def test_one_work_is_offered_when_an_entry_was_split_wrongly():
    right = typed(f"Lagoon Trust (2014). {TITLE}.", TITLE, "=Lagoon Trust")
    wrong = typed(f"Lagoon Trust. {TITLE}. 2014.", f"Lagoon Trust. {TITLE}", "")
    sequel = typed(f"Lagoon Trust (2014). {TITLE}: Part II.", f"{TITLE}: Part II", "=Lagoon Trust")
    assert find_groups([right, wrong, sequel]) == [([0, 1], False)]


def test_duplicates_are_found_among_many_works_of_one_author_and_year():
    places = ["".join(letters) for letters in itertools.product(["bar", "kol", "mun", "tes", "vip"], repeat=3)]
    references = [work(f"{place.title()} lagoon and its {place[::-1]} inlet") for place in places]
    references += [work("Brbarbar lagoon and its rabrabrab inlet"), work("Kolkolkol lagoon and its lokloklok inlets")]
    assert find_duplicates(references) == [[0, 125], [31, 126]]


def test_the_search_can_be_cancelled():
    def cancel(done, total):
        raise Cancelled

    with pytest.raises(Cancelled):
        find_duplicates([work()], cancel)
