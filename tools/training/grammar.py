"""Made-up references in forms that the training sets lack, drawn from a random grammar.

In a rule, `$name` stands for another rule, `<a|b>` for one of its choices and `{label:text}` for labelled text.
A rule `$name` is looked up as `name.LANGUAGE` first. A backslash makes the next character plain.
"""

import random
import re
import tomllib
from collections import defaultdict
from pathlib import Path

from docxcite.model import Person
from docxcite.parse.tagger.features import OTHER
from docxcite.parse.values import clean_value
from docxcite.text.lexicon import proper_names
from docxcite.text.names import split_names
from tools.training.examples import Example, Piece

_Node = str | tuple[str, str, list[list["_Node"]]]
_SYNTAX = re.compile(r"\\.|\$\w+|\{[\w-]+:|[<>|}]|[^\\${}<>|]+", re.ASCII)
_ORGANISATION = re.compile(
    r"^[^.]*(?:Association|Society|Institute|Council|Agency|Commi(?:ssion|ttee)|Ministry|Office|Bureau|Found)[^.]*\.?\s*$"
)
_LIST_FORMS = {
    # first name, other names, separators, last separators
    "apa": ("F, I", "F, I", (", ",), (", & ", " & ", ", ", ", AND ", " AND ")),
    "full": ("F, G", "G F", (", ",), (", AND ", " AND ", ", & ", " & ")),
    "mixed": ("F, I", "I F", (", ",), (", AND ", " AND ", " & ")),
    "inverted": ("F, G", "F, G", ("; ", "/", " / ", "/ ", ", "), ("", "", "", " AND ", " & ")),
    "slashed": ("F, I", "F, I", ("; ", "/", " / ", "/ ", "; "), ("", "", "", "", " & ")),
    "vancouver": ("F B", "F B", (", ",), ("", "", "", "", " AND ", " & ")),
    "dotted": ("F I", "F I", (", ",), ("", "", " AND ")),
    "initials": ("I F", "I F", (", ", ", ", "/"), ("", " AND ", ", AND ", " & ")),
    "plain": ("G F", "G F", (", ", ", ", "/"), ("", " AND ", ", AND ", " & ")),
    "abnt": ("C, I", "C, I", ("; ",), ("", "", "", " & ", " AND ")),
    "abnt_full": ("C, G", "C, G", ("; ",), ("",)),
    "surname_first": ("F G", "F G", (", ",), ("",)),
    "capital_first": ("C G", "C G", (", ",), ("", " AND ")),
    "bare": ("F", "F", (", ",), (" AND ", " & ")),
    "glued": ("FB", "FB", (", ",), ("",)),
}


class Grammar:
    def __init__(self, corpus: list[Example], rng: random.Random) -> None:
        self._rng = rng
        self._kept: dict[str, str] = {}
        self._rules: dict[str, list[list[_Node]]] = {}
        for file in ("forms.toml", "habits.toml", "vocabulary.toml"):
            for name, rule in tomllib.loads(Path(__file__).with_name(file).read_text(encoding="utf-8")).items():
                for key, text in rule.items() if isinstance(rule, dict) else [("", rule)]:
                    self._rules[f"{name}.{key}" if key else name] = _choices(_SYNTAX.findall(text)[::-1])
        self._rules |= {name: [[text] for text in texts] for name, texts in _pools(corpus).items()}

    def example(self, rule: str = "entry", language: str = "") -> Example:
        pieces: Example = []
        if rule == "entry":
            self._kept.clear()
        self._expand([("rule", rule, [])], OTHER, language or self.text("language", "en"), pieces)
        # "J. R.." and "Why?." are typed with one mark, mostly.
        for index in range(1, len(pieces)):
            if pieces[index].text[:1] == "." and pieces[index - 1].text[-1:] in ".?!" and self._rng.random() < 0.93:
                pieces[index] = pieces[index]._replace(text=pieces[index].text[1:])
        return pieces

    def text(self, rule: str, language: str) -> str:
        return "".join(piece.text for piece in self.example(rule, language))

    def people(self, language: str) -> list[Person]:
        count = self._rng.choices((1, 2, 3, 4, 6), (45, 27, 15, 8, 5))[0]
        return [Person(self.text("family", language), self.text("givens", language)) for _ in range(count)]

    def _expand(self, nodes: list[_Node], label: str, language: str, pieces: Example) -> None:
        for node in nodes:
            if not isinstance(node, str) and node[0] == "rule" and (made := self._built_in(node[1], language)):
                node = made
            if isinstance(node, str):
                if pieces and pieces[-1].label == label:
                    node = pieces.pop().text + node
                pieces.append(Piece(label, node))
                continue
            kind, name, choices = node
            if kind == "rule":
                choices = self._rules.get(f"{name}.{language}") or self._rules.get(name) or self._rules[f"{name}.en"]
            self._expand(self._rng.choice(choices), name if kind == "label" else label, language, pieces)

    def _built_in(self, rule: str, language: str) -> str:
        """`$n1_12` is a number, `$from_99` a page range, `$names_apa` names, and `$english_title` a rule in English.

        `$the_site` is `$site`, but the same each time within one entry.
        """
        kind, _, rest = rule.partition("_")
        if re.fullmatch(r"n\d+", kind):
            return str(self._rng.randint(int(kind[1:]), int(rest)))
        if kind == "from":
            first = self._rng.randint(1, int(rest))
            last = str(first + self._rng.randint(1, 35))
            return f"{first}{self.text('dash', language)}{last[-2:] if self._rng.random() < 0.2 else last}"
        if kind == "the":
            return self._kept.get(rest) or self._kept.setdefault(rest, self.text(rest, language))
        if kind == "english":
            return self.text(rest, "en")
        return self._names(rest, language) if kind == "names" else ""

    def _names(self, form: str, language: str) -> str:
        first, other, separators, last_separators = _LIST_FORMS[form]
        rng, people = self._rng, self.people(language)
        separator, between = rng.choice(separators), rng.choice((" ", ""))
        names: list[str] = []
        for person in people:
            letters = [word[0] for word in person.given.split()]
            parts = {
                "F": person.family, "C": person.family.upper(), "G": person.given,
                "I": between.join(letter + "." for letter in letters), "B": "".join(letters),
            }  # fmt: skip
            names.append("".join(parts.get(code, code) for code in (other if names else first)))
        if rng.random() < 0.1:
            return separator.join(names) + self.text("et_al", language)
        last = rng.choice(last_separators).replace("AND", self.text("and", language)) or separator
        return last.join(filter(None, (separator.join(names[:-1]), names[-1])))


def _choices(symbols: list[str]) -> list[list[_Node]]:
    """Parses up to the closing bracket, taking symbols from the end of the list."""
    choices: list[list[_Node]] = [[]]
    while symbols and (symbol := symbols.pop()) not in (">", "}"):
        if symbol == "|":
            choices.append([])
        elif symbol == "<":
            choices[-1].append(("choice", "", _choices(symbols)))
        elif symbol[0] == "{":
            choices[-1].append(("label", symbol[1:-1], _choices(symbols)))
        elif symbol[0] == "$":
            choices[-1].append(("rule", symbol[1:], []))
        else:
            choices[-1].append(symbol.removeprefix("\\").replace("\n", ""))
    return choices


def _pools(corpus: list[Example]) -> dict[str, list[str]]:
    """The training sets' own names and titles, as rules such as `$real_title`."""
    pools: dict[str, set[str]] = defaultdict(set)
    for example in corpus:
        labels = {piece.label for piece in example}
        for label, text, _ in example:
            if label == "author":
                names = split_names(text)
                pools["family"].update(person.family for person in names.people if person.given and not names.doubtful)
            elif label == "title":
                is_part = labels & {"periodical", "container-title"}
                pools["title" if is_part else "book"].add(clean_value("title", text))
            elif label == "container-title":
                is_meeting = re.search(r"Proc|Conf|Sympos|Workshop|Congress|Meeting", text)
                pools["meeting" if is_meeting else "book"].add(clean_value(label, text))
            elif label in ("periodical", "publisher", "publisher-place", "collection-title"):
                pools[label.replace("-", "_")].add(clean_value("container-title", text))
            if label in ("author", "publisher") and _ORGANISATION.search(text) and len(text) < 90:
                pools["organisation"].add(clean_value("publisher", text))
    for kind in ("given", "place", "journal", "magazine", "newspaper", "database"):
        pools[f"known_{kind}"] = set(proper_names(kind))
    return {
        name if name.startswith("known_") else f"real_{name}": sorted(
            text for text in texts if len(text) > 1 and not text.startswith(("and ", "of "))
        )
        for name, texts in pools.items()
    }
