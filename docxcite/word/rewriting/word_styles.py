"""Word's own bibliography styles: which is nearest to a list, and what it will print of each source."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from docxcite.files.safe_xml import Element
from docxcite.files.xml_text import local_name
from docxcite.formats.sources.comments import CUT_MARK, LIMIT, fits, take_apart
from docxcite.model import Reference, Status
from docxcite.model.types import TEXT_FIELDS
from docxcite.text.lexicon import any_of
from docxcite.text.names import ET_AL
from docxcite.text.years import ANY_YEAR_WITH_LETTER
from docxcite.word.rewriting.phrasing import counted, examples, short_name


@dataclass(frozen=True, slots=True)
class WordStyle:
    file: str
    name: str
    version: str

    @property
    def is_numeric(self) -> bool:
        return self.name == "IEEE" or "Numerical" in self.name


APA = WordStyle(r"\APASixthEditionOfficeOnline.xsl", "APA", "6")
IEEE = WordStyle(r"\IEEE2006OfficeOnline.xsl", "IEEE", "2006")
MLA = WordStyle(r"\MLASeventhEditionOfficeOnline.xsl", "MLA", "7")
CHICAGO = WordStyle(r"\CHICAGO.XSL", "Chicago", "16")
HARVARD = WordStyle(r"\HarvardAnglia2008OfficeOnline.xsl", "Harvard - Anglia", "2008")
GOST = WordStyle(r"\GostName.XSL", "GOST - Name Sort", "2003")
ISO_690 = WordStyle(r"\ISO690.XSL", "ISO 690 - First Element and Date", "1987")
NAMESAKES = {"apa": APA, "mla": MLA, "chicago": CHICAGO, "harvard": HARVARD}
"""By the names of our own styles."""

_YEAR = rf"(?:{ANY_YEAR_WITH_LETTER}|{any_of('no_date')}\.?)"
# The first that fits an entry gets its vote.
_SHAPES = (
    (GOST, re.compile(r".*\s//\s")),
    (APA, re.compile(rf"[^(]{{3,400}}(?:\([^)]{{1,8}}\)\.? )?\({_YEAR}[^)]{{0,25}}\)[.:]")),  # Lee, A. (2020). Title
    (HARVARD, re.compile(rf".{{3,400}}?(?:\({_YEAR}\),? |\b[A-Z]\.,? {_YEAR}[.,] )")),  # Lee, A., 2020. Title
    (CHICAGO, re.compile(rf"[^\d“\"]{{3,300}}[a-z]\. {_YEAR}\. ")),  # Lee, Ann. 2020. Title
    (ISO_690, re.compile(r"[^\Wa-z\d]{3,}[^,a-z]*, ")),  # LEE, Ann. Title
    (MLA, re.compile("")),
)

_PLACE = "City StateProvince CountryRegion"
_BOOK_IEEE = "Author Editor Edition Volume City StateProvince Publisher Pages"
_ALWAYS = "Tag SourceType Guid RefOrder LCID Title Year"
# The elements and roles that APA and IEEE print, by source type.
_PRINTED = {
    "Book": (f"Author Editor Translator Edition Volume {_PLACE} Publisher", _BOOK_IEEE),
    "BookSection": (
        f"Author Editor Translator Edition Volume {_PLACE} Publisher BookAuthor BookTitle Pages",
        f"{_BOOK_IEEE} BookTitle",
    ),
    "JournalArticle": (
        "Author Editor JournalName Volume Issue Pages",
        "Author JournalName Volume Issue Pages Month Day",
    ),
    "ArticleInAPeriodical": (
        "Author Editor PeriodicalTitle Volume Issue Pages",
        "Author PeriodicalTitle Volume Issue Pages Month Day",
    ),
    "ConferenceProceedings": ("Author Editor ConferenceName Volume Pages City Publisher", "Author ConferenceName City"),
    "Report": ("Author Institution Department City Publisher ThesisType", "Author Publisher City"),
    "InternetSite": ("Author Editor ProducerName ProductionCompany Version", "Author ProductionCompany Month Day URL"),
    "DocumentFromInternetSite": ("Author Editor", "Author ProductionCompany Month Day URL"),
    "ElectronicSource": (
        f"Author Editor Compiler Translator PublicationTitle Volume Edition {_PLACE} Publisher",
        "Author Publisher City",
    ),
    "Art": (f"Artist PublicationTitle Institution {_PLACE}", "Artist Institution"),
    "SoundRecording": (
        f"Composer Performer AlbumTitle Medium {_PLACE} ProducerName ProductionCompany",
        "Composer ProductionCompany",
    ),
    "Performance": (f"Writer Director Performer Theater {_PLACE}", "Writer ProductionCompany"),
    "Film": ("ProducerName Writer Director CountryRegion Distributor", "Director CountryRegion ProductionCompany"),
    "Interview": (
        "Interviewee Interviewer BroadcastTitle Broadcaster Station City Publisher Pages",
        "Interviewee Month Day",
    ),
    "Patent": ("Inventor CountryRegion PatentNumber", "Inventor CountryRegion PatentNumber Month Day"),
    "Case": ("CaseNumber Court", ""),
    "Misc": (
        f"Author Editor Translator Compiler PublicationTitle {_PLACE} Publisher Volume Issue Edition Pages",
        _BOOK_IEEE,
    ),
}
_ACCESSED = {"YearAccessed", "MonthAccessed", "DayAccessed"}
_LABELS = {
    **dict.fromkeys(_ACCESSED, "access date"),
    **dict.fromkeys(("Month", "Day"), "month and day"),
    "DOI": "DOI",
    "URL": "URL",
    "City": "place",
    "StandardNumber": "ISBN or ISSN",
    "ThesisType": "kind of thesis or report",
    "InternetSiteTitle": "site name",
    "Comments": "note, or what Word has no field for,",
}
_APA_SHORTENS_FROM = 8


def nearest(entries: Sequence[str], is_numbered: bool, cite_years: Sequence[bool]) -> WordStyle:
    """`cite_years` says of each citation whether it has a year. Of Word's numeric styles, only IEEE is well known."""
    if is_numbered:
        return IEEE
    votes = Counter(next(style for style, shape in _SHAPES if shape.match(text)) for text in entries)
    if 2 * sum(cite_years) < len(cite_years):
        return MLA
    if cite_years:
        del votes[MLA]
    return votes.most_common(1)[0][0] if votes else APA


def selected(root: Element) -> WordStyle:
    return WordStyle(root.get("SelectedStyle", ""), root.get("StyleName", "") or "its style", root.get("Version", ""))


def select(root: Element, style: WordStyle) -> None:
    root.attrib.update({"SelectedStyle": style.file, "StyleName": style.name, "Version": style.version})


def losses(style: WordStyle, works: Sequence[tuple[Reference, Element]]) -> list[str]:
    """A warning for each kind of thing that an update takes out of the list."""
    by_loss = defaultdict(list)
    for reference, source in works:
        for loss in dict.fromkeys(_losses(style, reference, source)):
            by_loss[loss].append(short_name(reference))
    verb = "will" if style.name in (APA.name, IEEE.name) else "will probably"
    return [
        f"On update, Word's {style.name} {verb} {loss} {counted(len(names), 'entry', 'entries')}: {examples(names)}."
        for loss, names in sorted(by_loss.items(), key=lambda pair: -len(pair[1]))
    ]


def has_et_al(source: Element) -> bool:
    """Whether its authors are stored as one text that ends so."""
    return any((name.text or "").endswith(ET_AL) for name in source.iter("{*}Corporate", "{*}Last"))


def cuts_address(style: WordStyle, source: Element) -> bool:
    """Whether Word would print an address that it has room for only a part of."""
    values = _values(source)
    return bool({"URL", "DOI"} & _cut_short(values) & _printed(style, values))


def _values(source: Element) -> dict[str, str]:
    values = {local_name(child): child.text or "" for child in source if local_name(child) != "Author"}
    return values | {local_name(role): "" for role in source.iterfind("{*}Author/*")}


def _cut_short(values: dict[str, str]) -> set[str]:
    return {name for name, text in values.items() if text.endswith(CUT_MARK) and not fits(text, LIMIT // 2)}


def _losses(style: WordStyle, reference: Reference, source: Element) -> Iterator[str]:
    values = _values(source)
    printed = _printed(style, values)
    shown = {values[name] for name in printed & values.keys()} - {""}
    for name, text in values.items():
        if name not in printed and text not in shown and (name != "Comments" or _has_typed_comments(text)):
            yield f"drop the {_LABELS.get(name) or re.sub('(?<=[a-z])(?=[A-Z])', ' ', name).lower()} of"
    if _cut_short(values) & printed:
        yield "cut the longest field short in"
    if reference.et_al and not has_et_al(source):
        yield "drop the “et al.” of"
    if not style.is_numeric and len(reference.creators) >= _APA_SHORTENS_FROM and not reference.et_al:
        yield "shorten the authors of"
    if any(len(re.findall(r"[^\s.]+", name.text or "")) > 1 for name in source.iter("{*}Middle")):
        yield "drop a third initial in"
    if reference.status is Status.REVIEW:
        yield "print fields that are still in doubt for"
    if reference.status is Status.FAILED:
        yield "print the typed text as a title, for lack of fields, for"


def _printed(style: WordStyle, values: dict[str, str]) -> set[str]:
    """Only APA's and IEEE's are known. The other styles are taken to print what APA does."""
    kind = values.get("SourceType", "")
    printed = set(f"{_ALWAYS} {_PRINTED.get(kind, _PRINTED['Misc'])[style.is_numeric]}".split())
    if style.is_numeric:
        return printed | _ACCESSED if "URL" in printed else printed
    printed |= {"Month", "Day", "DOI"} | (set() if "DOI" in values else {"URL", "InternetSiteTitle", *_ACCESSED})
    return printed - {"ThesisType" if "Publisher" in values else "", "Title" if kind == "Patent" else ""}


def _has_typed_comments(comments: str) -> bool:
    """The comments also hold our own remarks, which were never in the list."""
    note, values, rests = take_apart(comments)
    return bool(note or rests or not values.keys().isdisjoint(TEXT_FIELDS))
