"""Which element holds which field. Word's styles ignore a value that is in another type's element."""

from dataclasses import dataclass

NAMESPACE = "http://schemas.openxmlformats.org/officeDocument/2006/bibliography"
NAMESPACES = {"b": NAMESPACE, None: NAMESPACE}
PREFIX = f"{{{NAMESPACE}}}"
EXTRA = "sources:"
"""Begins the names of a reference's extras: "sources:LCID" is an element, "sources:@publisher" says which one."""

_EVERY_TYPE = "title=Title title-short=ShortTitle medium=Medium URL=URL DOI=DOI"
_IMPRINT = "publisher=Publisher publisher-place=City"
_BOOK = f"{_IMPRINT} volume=Volume page=Pages edition=Edition ISBN=StandardNumber"
_PERIODICAL = f"{_IMPRINT} volume=Volume issue=Issue page=Pages ISSN=StandardNumber"
_SITE = "container-title=InternetSiteTitle publisher=ProductionCompany version=Version"

ROLES = {
    "author": "Author",
    "editor": "Editor",
    "translator": "Translator",
    "container-author": "BookAuthor",
    "compiler": "Compiler",
    "composer": "Composer",
    "conductor": "Conductor",
    "counsel": "Counsel",
    "director": "Director",
    "interviewer": "Interviewer",
    "performer": "Performer",
    "producer": "ProducerName",
    "script-writer": "Writer",
}
CORPORATE_ROLES = ("Author", "Performer")


@dataclass(frozen=True, slots=True)
class Layout:
    type: str
    """What a source of this kind is read as."""
    elements: dict[str, str]
    author: str
    """The role that Word prints in an author's place."""


def _layout(type: str, pairs: str, author: str = "Author") -> Layout:
    return Layout(type, dict(pair.split("=") for pair in f"{_EVERY_TYPE} {pairs}".split()), author)


# fmt: off
LAYOUTS = {
    "Book": _layout("book", f"{_BOOK} number-of-volumes=NumberVolumes"),
    "BookSection": _layout(
        "chapter", f"container-title=BookTitle {_BOOK} number-of-volumes=NumberVolumes chapter-number=ChapterNumber"),
    "JournalArticle": _layout("article-journal", f"container-title=JournalName {_PERIODICAL}"),
    "ArticleInAPeriodical": _layout(
        "article-magazine", f"container-title=PeriodicalTitle {_PERIODICAL} edition=Edition"),
    "ConferenceProceedings": _layout(
        "paper-conference", f"container-title=ConferenceName {_IMPRINT} volume=Volume page=Pages ISBN=StandardNumber"),
    "Report": _layout("report", f"{_IMPRINT} genre=ThesisType department=Department page=Pages ISBN=StandardNumber"),
    "InternetSite": _layout("webpage", _SITE),
    "DocumentFromInternetSite": _layout("article", _SITE),
    "ElectronicSource": _layout(
        "software", f"container-title=PublicationTitle {_IMPRINT} volume=Volume edition=Edition ISBN=StandardNumber"),
    "Art": _layout(
        "graphic", f"container-title=PublicationTitle {_IMPRINT} department=Institution page=Pages", "Artist"),
    "SoundRecording": _layout(
        "song", "container-title=AlbumTitle publisher=ProductionCompany publisher-place=City number=RecordingNumber",
        "Performer"),
    "Performance": _layout(
        "performance", "container-title=Theater publisher=ProductionCompany publisher-place=City", "Writer"),
    "Film": _layout("motion_picture", "publisher=ProductionCompany publisher-place=CountryRegion", "Director"),
    "Interview": _layout("interview", f"container-title=BroadcastTitle {_IMPRINT} page=Pages", "Interviewee"),
    "Patent": _layout("patent", "number=PatentNumber publisher-place=CountryRegion genre=Type", "Inventor"),
    "Case": _layout("legal_case", "number=CaseNumber authority=Court container-title=Reporter publisher-place=City"),
    "Misc": _layout("document", f"container-title=PublicationTitle {_BOOK} issue=Issue"),
}
# fmt: on

FIELD_OF_ELEMENT = {element: field for layout in LAYOUTS.values() for field, element in layout.elements.items()} | {
    "Institution": "publisher",
    "Distributor": "publisher",
    "Broadcaster": "publisher",
    "StandardNumber": "ISBN",
}
"""For values that a change of type in Word has left in another type's element."""
PLACE_PARTS = ("StateProvince", "CountryRegion")
SCHEMA_ELEMENTS = {*FIELD_OF_ELEMENT, *PLACE_PARTS, "AbbreviatedCaseNumber", "Station", "LCID"}
