"""A citation always means the same work: random papers, random edits and styles, and then the copy is read.

The reading here shares no code with docxcite's own.
"""

import random
import re
import zipfile
from dataclasses import dataclass

import pytest
from lxml import etree

from docxcite.library import document_edits
from docxcite.model import Date, Person, Reference
from tests.read.build import deleted, note_mark, numbered, p, run, table, text_box
from tests.word.rewriting.papers import article, body, hanging, ieee, labelled
from tests.workspace.theses import NAME, Thesis
from tools.checks.word_views import View

SEEDS = 30
TITLES = ["Herons", "Mussels", "Kelp", "Oysters", "Lichens", "Plovers", "Otters", "Samphire", "Cockles", "Terns"]
SURNAMES = ["Abara", "Lee", "Lee", "Lee", "Moss", "Quist", "Young", "Dahl"]
MARKS = [f"mark{first}{second}" for first in "abcdef" for second in "uvwxyz"]
LOOKALIKES = ["each score lies in [1, 4]", "take a kernel of size [3, 3]", "see equation (2) for that"]
RAISED = '<w:vertAlign w:val="superscript"/>'


@dataclass
class Work:
    title: str
    surname: str
    year: int
    letter: str = ""


class Paper:
    def __init__(self, chance):
        self.chance, self.by_number = chance, chance.random() < 0.6
        titles = chance.sample(TITLES, len(TITLES))
        self.spare_titles = titles[7:]
        self.works = [Work(title, chance.choice(SURNAMES), chance.choice((2019, 2020))) for title in titles[:7]]
        self.works.append(Work(**vars(chance.choice(self.works))))
        if not self.by_number:
            self.works.sort(key=lambda work: (work.surname, work.year))
            for work in self.works:
                kin = [each for each in self.works if (each.surname, each.year) == (work.surname, work.year)]
                work.letter = "abcdefgh"[[*map(id, kin)].index(id(work))] if kin[1:] else ""
        self.is_raised = self.by_number and chance.random() < 0.3
        self.cites, self.lookalikes, self.blocks, self.parts = {}, {}, [], {}
        marks = iter(MARKS)
        for work in chance.sample(self.works, len(self.works)):
            self.blocks.append(p(*self._sentence(next(marks), [work])))
        for place in ("body", "body", "body", "cell", "note", "box", "footer", "deleted"):
            self._cite_in(place, next(marks))
        for text in LOOKALIKES if self.by_number and not self.is_raised else ():
            self.lookalikes[mark := next(marks)] = text
            self.blocks.append(p(f"For {mark} {text}."))

    def _cite_in(self, place, mark):
        start = self.chance.randrange(len(self.works) - 2)
        works = self.chance.choice([self.works[start : start + 3], self.chance.sample(self.works, 2)])
        parts = self._sentence(mark, works[:1] if place == "deleted" else works, is_plain=place == "deleted")
        if place == "footer":
            self.parts["footer"] = p(*parts)
        elif place == "note":
            self.parts["footnotes"] = [p(*parts)]
        holders = {
            "body": lambda: p(*parts),
            "cell": lambda: table([p(*parts)]) + p(""),
            "note": lambda: p("There is more.", note_mark(1)),
            "box": lambda: p("See the box.", text_box(p(*parts))),
            "footer": lambda: "",
            "deleted": lambda: p("This stays. ", deleted("".join(parts))),
        }
        self.blocks.append(holders[place]())

    def _sentence(self, mark, works, is_plain=False):
        self.cites[mark] = {work.title for work in works}
        if not self.by_number:
            if len(works) == 1 and self.chance.random() < 0.5:
                return [f"On {mark}, {works[0].surname} ({works[0].year}{works[0].letter}) agrees."]
            return [
                f"So {mark} was shown ({'; '.join(f'{each.surname}, {each.year}{each.letter}' for each in works)})."
            ]
        numbers = sorted([*map(id, self.works)].index(id(work)) + 1 for work in works)
        text = f"{numbers[0]}-{numbers[-1]}" if len(numbers) == 3 else ",".join(map(str, numbers))
        if self.is_raised and not is_plain:
            return [f"So {mark} was shown.", run(text, RAISED)]
        return [f"So {mark} was shown [{text}]."]

    def open(self, folder):
        titled = [(work, f"{work.title} of the northern coast") for work in self.works]
        if self.by_number:
            texts = [ieee(f"A. {work.surname}", work.year, title) for work, title in titled]
            entries = self.chance.choice([labelled(texts), [numbered(text, list_id=2) for text in texts]])
        else:
            entries = hanging(
                article(f"{work.surname}, A.", f"{work.year}{work.letter}", title) for work, title in titled
            )
        return Thesis(folder, body("".join(self.blocks), entries), **self.parts)

    def edit(self, thesis):
        """Returns the titles of the works that are removed."""
        chance, removed = self.chance, set()
        twin, *others = sorted(self.works, key=lambda work: -sum(each.title == work.title for each in self.works))
        singles = chance.sample([work.title for work in others if work.title != twin.title], 4)
        if chance.random() < 0.5:
            thesis.merge(twin.title)
        if chance.random() < 0.5:
            thesis.correct(singles[0], issued=chance.choice(("2019", "2020", "1999")))
        if chance.random() < 0.5:
            thesis.correct(singles[1], author=f"{chance.choice(SURNAMES)}, A.")
        if chance.random() < 0.5:
            thesis.remove(singles[2])
            removed.add(singles[2])
        for title in self.spare_titles[: chance.randrange(3)]:
            fields = {"title": f"{title} of the northern coast", "container-title": "Journal of Tides", "volume": "2"}
            new = Reference(
                "article-journal", fields, {"author": (Person(chance.choice(SURNAMES), "A."),)}, issued=Date(2020)
            )
            document_edits.add(thesis.library, "Add", NAME, [new], thesis[singles[3]].id)
        return removed


def titles_by_label(texts):
    """For each number, and for each surname with a year, the works that the copy's list has under it."""
    found, entries = {}, [text for text in texts if "northern coast" in text.lower()]
    for position, text in enumerate(entries, 1):
        title = next(title for title in TITLES if title in text)
        typed = re.match(r"\[?(\d+)[\].]", text)
        surname, year = re.search("|".join(SURNAMES), text)[0], re.search(r"(?:19|20)\d\d[a-z]?", text)[0]
        for label in (typed[1] if typed else str(position), (surname, year)):
            found.setdefault(label, set()).add(title)
    return found


def labels_in(text):
    if not re.search(r"\d{4}", text):
        ranges = re.findall(r"(\d+)(?:\]?[-–]\[?(\d+))?", text)
        return [str(n) for first, last in ranges for n in range(int(first), int(last or first) + 1)]
    labels, surname, year = [], "", ""
    for word in re.findall(r"\w+", text):
        if word in SURNAMES:
            surname = word
        elif re.fullmatch(r"\d{4}[a-z]?|[a-h]", word):
            year = word[:-1] if word[-1].isalpha() and word[1:] else word if word[1:] else year
            labels.append((surname, year + word[-1] * word[-1].isalpha()))
    return labels


def commented_marks(path):
    """Those of the paragraphs that hold a comment. That for a footer, a note or a text box is in the body."""
    marks, comments = set(), " ".join(View(path).comments.values())
    with zipfile.ZipFile(path) as archive:
        for part in filter(re.compile(r"word/(document|footnotes|footer\d*)\.xml").fullmatch, archive.namelist()):
            is_quoted = any(story in part and f"In the {story}" in comments for story in ("footer", "footnote"))
            for paragraph in etree.fromstring(archive.read(part)).iter("{*}p"):
                if paragraph.find(".//{*}commentReference") is not None or is_quoted:
                    marks.update(re.findall(r"mark\w\w", "".join(paragraph.xpath(".//text()"))))
    return marks


@pytest.mark.parametrize("seed", range(SEEDS))
def test_a_citation_means_the_same_works_in_the_copy_or_has_a_comment(tmp_path, seed):
    paper = Paper(random.Random(seed))
    thesis = paper.open(tmp_path)
    removed = paper.edit(thesis)
    style = paper.chance.choice(["", "", "", "apa", "chicago", "ieee", "vancouver", "ama"])
    copy = thesis.copy(style=style, live=paper.chance.random() < 0.3, dedupe=paper.chance.random() < 0.3).copy
    view, commented = View(copy, "accept"), commented_marks(copy)
    listed = titles_by_label(view.texts)
    assert removed.isdisjoint(title for titles in listed.values() for title in titles)
    texts = ["".join(letter for letter, _ in paragraph.characters) for paragraph in view.paragraphs]
    sentences = {mark: text for text in texts for mark in re.findall(r"mark\w\w", text)}
    for mark, text in paper.lookalikes.items():
        assert text in sentences[mark]
    for mark, works in paper.cites.items():
        means = set().union(*(listed.get(label, {"nothing"}) for label in labels_in(sentences[mark])))
        if works & removed:
            assert mark in commented, sentences[mark]
        elif "This stays" not in sentences[mark]:
            assert means == works, sentences[mark]
        else:
            assert means == works or mark in commented, sentences[mark]
