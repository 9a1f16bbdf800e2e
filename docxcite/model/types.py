"""The kinds of work, their fields, and the Word source type of each."""

from dataclasses import dataclass

NAME_FIELDS = {
    "author": "Authors",
    "editor": "Editors",
    "translator": "Translators",
    "container-author": "Book authors",
    "compiler": "Compilers",
    "composer": "Composers",
    "conductor": "Conductors",
    "counsel": "Counsel",
    "director": "Directors",
    "interviewer": "Interviewers",
    "performer": "Performers",
    "producer": "Producers",
    "script-writer": "Writers",
}
DATE_FIELDS = {"issued": "Date", "accessed": "Accessed", "original-date": "Original date"}
TEXT_FIELDS = {
    "title": "Title",
    "title-short": "Short title",
    "container-title": "Published in",
    "collection-title": "Series",
    "volume": "Volume",
    "number-of-volumes": "Number of volumes",
    "issue": "Issue",
    "page": "Pages",
    "number-of-pages": "Number of pages",
    "chapter-number": "Chapter",
    "section": "Section",
    "edition": "Edition",
    "version": "Version",
    "publisher": "Publisher",
    "publisher-place": "Place",
    "department": "Department",
    "authority": "Court",
    "event-date": "Event date",
    "genre": "Kind",
    "number": "Number",
    "medium": "Medium",
    "DOI": "DOI",
    "URL": "URL",
    "ISBN": "ISBN",
    "ISSN": "ISSN",
    "PMID": "PMID",
    "PMCID": "PMCID",
    "arxiv": "arXiv",
    "note": "Note",
}
FIELD_LABELS = NAME_FIELDS | DATE_FIELDS | TEXT_FIELDS
FORMATTED_FIELDS = ("title", "title-short", "container-title", "collection-title", "note")
"""Those that files may give with italic, raised or lowered text."""
PERIODICAL_TYPES = ("article-journal", "article-magazine", "article-newspaper")
_EVERY_TYPE = ("title-short", "medium", "DOI", "URL", "accessed", "note")


@dataclass(frozen=True, slots=True)
class WorkType:
    name: str
    label: str
    word_type: str
    fields: tuple[str, ...]
    """In the order of a form."""
    required: tuple[str, ...]
    labels: dict[str, str]

    def label_of(self, field: str) -> str:
        return self.labels.get(field) or FIELD_LABELS.get(field, field)


def _type(name: str, label: str, word_type: str, form: str) -> WorkType:
    """`form` lists the fields with commas. A star marks a required one, and "=" gives it this type's own label."""
    parts = [part.strip().partition("=") for part in form.split(",")]
    fields = [field.rstrip("*") for field, _, _ in parts]
    return WorkType(
        name,
        label,
        word_type,
        (*fields, *(field for field in _EVERY_TYPE if field not in fields)),
        tuple(field[:-1] for field, _, _ in parts if field.endswith("*")),
        {field.rstrip("*"): own for field, _, own in parts if own},
    )


# fmt: off
TYPES = {work.name: work for work in (
    _type("article-journal", "Journal article", "JournalArticle",
          "author*, issued*, title*, container-title*=Journal, volume, issue, page, editor, publisher, "
          "publisher-place, ISSN, PMID, arxiv"),
    _type("article-magazine", "Magazine article", "ArticleInAPeriodical",
          "author, issued*, title*, container-title*=Magazine, volume, issue, page, edition, editor, publisher, "
          "publisher-place, ISSN"),
    _type("article-newspaper", "Newspaper article", "ArticleInAPeriodical",
          "author, issued*, title*, container-title*=Newspaper, page, edition, volume, issue, editor, publisher, "
          "publisher-place, ISSN"),
    _type("book", "Book", "Book",
          "author*, issued*, title*, publisher, publisher-place, edition, editor, translator, volume, "
          "number-of-volumes, collection-title, page, number-of-pages, ISBN, original-date"),
    _type("chapter", "Book chapter", "BookSection",
          "author*, issued*, title*, container-title*=Book title, editor, page, publisher, publisher-place, edition, "
          "container-author, translator, volume, number-of-volumes, chapter-number, collection-title, ISBN, "
          "original-date"),
    _type("paper-conference", "Conference paper", "ConferenceProceedings",
          "author*, issued*, title*, container-title*=Conference, publisher-place, event-date, page, editor, "
          "volume, publisher, collection-title, ISBN"),
    _type("thesis", "Thesis", "Report",
          "author*, issued*, title*, genre=Degree, publisher*=University, department, publisher-place, page, "
          "number-of-pages"),
    _type("report", "Report", "Report",
          "author*, issued*, title*, publisher=Institution, department, publisher-place, genre, number, "
          "collection-title, page, ISBN"),
    _type("webpage", "Web page", "InternetSite",
          "author, issued, title*, container-title=Site, URL*, accessed, publisher, editor, producer, version"),
    _type("article", "Online document or preprint", "DocumentFromInternetSite",
          "author, issued, title*, container-title=Site, URL, accessed, arxiv, number, publisher, editor, producer, "
          "version"),
    _type("software", "Software or electronic source", "ElectronicSource",
          "author, issued, title*, container-title, version, edition, volume, publisher, publisher-place, editor, "
          "producer, compiler, translator"),
    _type("dataset", "Data set", "ElectronicSource",
          "author, issued, title*, container-title, version, publisher, publisher-place, editor, compiler"),
    _type("graphic", "Artwork", "Art",
          "author*=Artists, issued, title*, container-title, department=Institution, publisher, publisher-place, page"),
    _type("song", "Sound recording", "SoundRecording",
          "composer, performer, conductor, author=Artists, producer, issued, title*, container-title=Album, "
          "publisher=Production company, publisher-place, number=Recording number"),
    _type("performance", "Performance", "Performance",
          "script-writer, performer, director, producer, issued, title*, container-title=Theatre, "
          "publisher=Production company, publisher-place"),
    _type("motion_picture", "Film", "Film",
          "director, script-writer, performer, producer, issued, title*, publisher=Production company, "
          "publisher-place=Country"),
    _type("interview", "Interview", "Interview",
          "author*=Interviewees, interviewer, issued, title, container-title=Programme, publisher, publisher-place, "
          "page, editor, translator, compiler"),
    _type("patent", "Patent", "Patent",
          "author*=Inventors, issued, title, number*=Patent number, publisher-place=Country, genre, editor, "
          "translator"),
    _type("legal_case", "Legal case", "Case",
          "title*, issued, number=Case number, authority, container-title=Reporter, volume, page=First page, "
          "publisher-place, author, counsel"),
    _type("legislation", "Statute", "Misc",
          "title*, issued, number, container-title=Code or gazette, volume, chapter-number, section, page, "
          "authority=Enacted by, publisher-place=Jurisdiction, author"),
    _type("manuscript", "Unpublished work", "Misc",
          "author*, issued, title*, genre, publisher=Institution, publisher-place"),
    _type("document", "Other", "Misc",
          "author, issued, title*, container-title, publisher, publisher-place, volume, issue, edition, page, "
          "genre, number, editor, translator, compiler, ISBN"),
)}
# fmt: on


def type_of(name: str) -> WorkType:
    """Imported records may carry any CSL type. Those that are not in the table are treated as "Other"."""
    return TYPES.get(name) or TYPES["document"]
