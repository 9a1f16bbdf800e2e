"""References of every usual kind, and what the format tests do with them."""

from docxcite.formats import registry
from docxcite.model import Date, Doubt, Entry, Person, Reference, Status, StyledText


def work(type="article-journal", authors=("Lee, Ann",), year=2020, typed="", **rest):
    """Keywords that are not a Reference's attributes are fields, with "_" for "-"."""
    own = {name: rest.pop(name) for name in list(rest) if name in Reference.__slots__}
    people = tuple(Person(*name.split(", ")) if isinstance(name, str) else name for name in authors)
    defaults = {
        "fields": {name.replace("_", "-"): text for name, text in rest.items()},
        "issued": Date(year),
        "entry": Entry(StyledText(typed), "thesis.docx") if typed else None,
    }
    names = ({"author": people} if people else {}) | own.pop("names", {})
    return Reference(type, names=names, **defaults | own)


ARTICLE = work(
    authors=("Müller, Hans Jörg", "van der Berg, A.", "King, M. L., Jr."),
    title="Salt & light: 50% of the DNA in Baltic ferries",
    container_title="Journal of Coastal Transport",
    volume="12",
    issue="3",
    page="3-4",
    DOI="10.5555/jct_2020.3",
    typed="Müller, H. J., van der Berg, A., & King, M. L., Jr. (2020). Salt & light: 50% of the DNA in Baltic "
    "ferries. Journal of Coastal Transport, 12(3), 3–4.",
)
BOOK = work(
    "book",
    [Person(literal="Harbour and Dock Board, Northmere")],
    1999,
    title="Tides",
    publisher="Larkfield Press",
    publisher_place="Leeds",
    edition="2nd",
    ISBN="9780306406157",
)
CHAPTER = work(
    "chapter",
    ["Łukasz, É."],
    2011,
    title="Waiting rooms",
    container_title="Places between",
    page="141-163",
    publisher="Quay Books",
    names={"editor": (Person("Okafor", "C."),)},
)
PAPER = work(
    "paper-conference",
    year=1997,
    title="Buoys that talk",
    container_title="Proceedings of Signals 97",
    publisher_place="Bergen, Norway",
    event_date="July 9-11, 1997",
)
THESIS = work("thesis", ["Иванов, И. И."], 2016, title="Паромы", genre="PhD thesis", publisher="Northmere University")
PAGE = work(
    "webpage",
    year=2021,
    title="Timetable",
    container_title="Ferry News",
    URL="https://example.org/~a_b?x=1&y=%20#top",
    accessed=Date(2022, 3, 4),
)
FAILED = work(
    "document",
    (),
    None,
    typed="see the blue folder {second shelf",
    status=Status.FAILED,
    doubts=(Doubt.from_reason("", "No title or author was found."),),
    closest_node="unlabelled",
)
WORKS = [ARTICLE, BOOK, CHAPTER, PAPER, THESIS, PAGE]


def written(format_name, *references):
    return registry.by_name(format_name).write(references).decode("utf-8-sig")


def read(format_name, text):
    return registry.by_name(format_name).read(text.encode(), "refs")


def only(format_name, text):
    (reference,), problems = read(format_name, text)
    assert problems == []
    return reference


def round_trip(format_name, references):
    chosen = registry.by_name(format_name)
    back, problems = chosen.read(chosen.write(references), "refs")
    assert problems == []
    return back


def content(reference):
    return reference.type, reference.fields, reference.names, reference.et_al, reference.issued, reference.accessed
