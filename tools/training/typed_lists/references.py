"""The references that made-up lists hold. Each is a list of parts, between which a typist might start a new line."""

import re
import tomllib
from collections import defaultdict
from pathlib import Path
from random import Random

from docxcite.lists import entry_signs
from docxcite.lists.shapes import shape
from docxcite.text.spelling import bare
from tools.make_sample import SECTIONS
from tools.training.corpus import read_corpus

Parts = list[str]

TEXTS: dict[str, list[str]] = tomllib.loads(Path(__file__).with_name("texts.toml").read_text(encoding="utf-8"))
_SENTENCES = [
    sentence for section in SECTIONS.values() for text in section for sentence in re.split(r"(?<=\.) (?=[A-Z])", text)
]
_MONTHS = ("January", "Feb.", "March", "Apr.", "May", "June", "July", "Aug.", "September", "Oct.")
_LINE_STARTS = ("title", "periodical", "container-title", "publisher-place", "publisher")
_UNFINISHED = re.compile(r"(?:[,;:&-]|\b[a-z]{1,4})$")


class References:
    def __init__(self, corpus: Path) -> None:
        self._all: list[Parts] = []
        self._fields: dict[str, list[str]] = defaultdict(list)
        self._alike: dict[str, list[Parts]] = defaultdict(list)
        for example in read_corpus(corpus):
            parts = [""]
            for label, text, _ in example:
                if label in _LINE_STARTS and parts[-1].endswith(" "):
                    parts.append("")
                parts[-1] += text
                if label in ("author", "title") and 5 < len(text) < 110:
                    self._fields[label].append(text.strip(" .,:\"'“”‘’") if label == "title" else text.strip())
            parts = [" ".join(part.split()) for part in parts if part.strip()]
            text = " ".join(parts)
            if len(parts) > 1 and len(text) > 30 and _starts_well(text) and not _UNFINISHED.search(text):
                self._all.append(parts)
                self._alike[_style(text)].append(parts)

    def draw(self, random: Random) -> list[Parts]:
        """One list's references: mostly in one style, as far as their first words show it."""
        alike = self._alike[_style(" ".join(random.choice(self._all)))]
        source = alike if len(alike) > 30 and random.random() < 0.7 else self._all
        web, poor, added = (random.choice(shares) for shares in ((0, 0, 0.1, 0.4, 1), (0, 0.05, 0.2), (0, 0, 0.2, 0.8)))
        forms, addition = random.sample(TEXTS["web"], random.choice((1, 2, 4))), random.choice(TEXTS["additions"])
        drawn = []
        for _ in range(random.choice((3, 5, 8, 12, 20))):
            if random.random() < web:
                parts = self.fill(random.choice(forms), random).split("|")
            elif random.random() < poor:
                parts = self.fill(random.choice(TEXTS["poor"]), random).split("|")
            else:
                parts = random.choice(source if random.random() < 0.9 else self._all)
                if random.random() < added and not entry_signs.ADDRESS.search(parts[-1]):
                    parts = parts + self.fill(addition, random).split("|")
            drawn.append(parts)
        return sorted(drawn, key=lambda parts: bare(parts[0])) if random.random() < 0.5 else drawn

    def fill(self, form: str, random: Random) -> str:
        title, other = (random.choice(self._fields["title"]) or "Tides" for _ in range(2))
        names = random.choice(self._fields["author"])
        path = [bare(word) for word in other.split() if word.isascii()][: random.randint(0, 9)]
        site = f"{bare(names)[:8]}.{random.choice(('com', 'org', 'gov', 'co.uk', 'de'))}"
        short = " ".join(re.findall(r"[^\W\d]{4,}", other)[: random.randint(1, 3)]).capitalize() or "Tides"
        return form.format(
            title=title[0].upper() + title[1:],
            short=short,
            names=names,
            surname=names.split()[0].strip(","),
            body=random.choice([*TEXTS["bodies"], *[short.title()] * 10]),
            site=random.choice((site, site.capitalize())),
            url=f"{random.choice(('https://', 'http://www.', 'https://www.', 'www.'))}{site}/{'-'.join(path)}",
            sentence=random.choice(_SENTENCES),
            year=random.randint(1990, 2025),
            month=random.choice(_MONTHS),
            day=random.randint(1, 28),
            number=random.randint(1000, 99999),
        )


def _starts_well(text: str) -> bool:
    """The corpus has fragments, and entries with their numbers."""
    return (text[0].isalpha() and not text[0].islower()) or text[0] in '"“' or entry_signs.starts_with_name(shape(text))


def _style(text: str) -> str:
    shaped = shape(text)
    return f"{entry_signs.head_pattern(shaped)[:3]} {entry_signs.opening(text, shaped)}"
