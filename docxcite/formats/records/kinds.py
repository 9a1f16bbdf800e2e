"""What programs and people call the kinds of work."""

from docxcite.formats.values import CSL_TYPES
from docxcite.model import Doubt, DoubtKind
from docxcite.model.types import TYPES
from docxcite.text.spelling import bare

_NAMES = {
    "article-journal": "Journal|Electronic Article|Journal, Electronic|Journal Paper|Abstract|Article in Press|"
    "Editorial|Editorial Material|Letter|Note|Erratum|Correction|Short Survey|Data Paper|Meeting Abstract|Book Review|"
    "Retracted|Early Access Articles|Journals",
    "article-magazine": "Magazine|Magazines",
    "article-newspaper": "Newspaper",
    "book": "Edited Book|Electronic Book|Book, Whole|Book, Edited|Monograph|Classical Work|Books|Reference Work",
    "chapter": "Book Section|Book, Section|Book, Chapter|Electronic Book Section|Encyclopedia|Dictionary|"
    "Reference Work Entry|Living Reference Work Entry|Protocol|Encyclopedia Article|Dictionary Entry|eBook Chapters",
    "paper-conference": "Conference|Proceedings Paper|Conference Proceedings|Proceedings Article|Conferences",
    "thesis": "Dissertation|Dissertation/Thesis|Dissertation/Thesis, Unpublished|Thesis, Unpublished",
    "report": "Government Document|Technical Report|Standards|Grant",
    "webpage": "Website|Blog|Blog Post|Electronic Source|Online Discussion Forum",
    "article": "Preprint|Posted Content",
    "software": "Computer Program",
    "dataset": "Online Database|Aggregated Database",
    "graphic": "Chart or Table",
    "song": "Music|Audio Recording",
    "motion_picture": "Film or Broadcast|Audiovisual Material|Video|Video/DVD|Video Recording|Online Multimedia",
    "legal_case": "Case|Case/Court Decisions|Court Decisions",
    "legislation": "Statutes|Laws/Statutes|Laws|Legal Rule or Regulation",
    "bill": "Bills|Bills/Resolutions",
    "manuscript": "Unpublished Material",
    "document": "Generic",
}
_TYPES = (
    {bare(name): name for name in CSL_TYPES}
    | {bare(work.label): work.name for work in TYPES.values()}
    | {bare(name): kind for kind, names in _NAMES.items() for name in names.split("|")}
)
_OF_JOURNALS = ("article", "review")
"""CSL has other meanings for these."""


def type_named(text: str) -> str:
    """The CSL type that a cell names, or ""."""
    return _TYPES.get(bare(text), "")


def database_type(text: str) -> str:
    """As `type_named`, in the usage of databases, where an article is a journal's."""
    return "article-journal" if bare(text) in _OF_JOURNALS else type_named(text)


def guessed(text: str) -> list[Doubt]:
    """The doubt to give when a record names a type that is not known."""
    return [Doubt.of(DoubtKind.TYPE_GUESSED, text=text)] if text and not database_type(text) else []
