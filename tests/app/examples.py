"""References whose reading is given, so that a test of the editor does not depend on what the parsers make of them."""

import re
from dataclasses import replace

from docxcite.model import Candidate, Doubt, Entry, FieldSpan, Place, Reference, Status, StyledText
from docxcite.parse import periodicals
from docxcite.parse.build import build_reference


def read(marked, kind="article-journal", doubts=(), other=None):
    """`marked` is an entry with its fields as "{title:Tides}". A star after the name makes one italic."""
    text, spans, italic = "", [], []
    for before, field, star, words in re.findall(r"([^{]*)(?:\{([\w-]+)(\*?):([^}]*)\})?", marked):
        text += before + words
        if field:
            spans.append(FieldSpan(field, len(text) - len(words), len(text)))
            italic += [spans[-1][1:]] if star else []
    entry = Entry(StyledText(text, tuple(italic)), "thesis.docx", places=(Place(7, 0, len(text)),))
    reading = Candidate(kind, tuple(spans), "tagger")
    candidates = (reading, Candidate(other.type, other.spans, "tree:other")) if other else ()
    status = Status.REVIEW if doubts else Status.OK
    return replace(build_reference(entry, reading), status=status, doubts=tuple(doubts), candidates=candidates)


def article(author="Okafor, N.", year=2019, title="Tides of the inner bay", journal="Coastal Studies", doubts=()):
    marked = f"{{author:{author}}} ({{issued:{year}}}). {{title:{title}}}. {{container-title*:{journal}}}, "
    return read(marked + "{volume:12}({issue:3}), {page:45-67}.", doubts=doubts)


def from_periodical(author, name="Harbour Light"):
    question = periodicals.question(name)
    return article(author, journal=name, title=f"Notes by {author[:4]}", doubts=[question])


def book(author="Ibarra, L.", title="Salt roads", place="Lisbon", publisher="Farol"):
    """Misread: the place is taken for a part of the publisher."""
    return read(
        f"{{author:{author}}} ({{issued:2004}}). {{title*:{title}}}. {{publisher:{place}: {publisher}}}.", "book"
    )


def two_readings():
    other = read("{author:Quist, B.} ({issued:2011}). {title:Mud. A history}. {publisher:Delta Press}.", "book")
    marked = "{author:Quist, B.} ({issued:2011}). {title:Mud}. {container-title:A history}. {publisher:Delta Press}."
    return read(marked, "chapter", [Doubt.from_reason("title", "The title could end in two places.")], other)


def failed(text="see the harbour master's letter on dredging"):
    doubts = (Doubt.from_reason("", "No title could be found."),)
    return Reference(entry=Entry(StyledText(text), "thesis.docx"), status=Status.FAILED, doubts=doubts)


def mixed():
    """Three ok, four to review (three of them from one periodical) and one failed."""
    return [
        article(),
        book(),
        from_periodical("Müller, A."),
        two_readings(),
        from_periodical("Zhou, W."),
        failed(),
        from_periodical("Abbas, R."),
        book("Novak, P.", "Dunes and dykes", "Den Haag", "Zeewind"),
    ]
