# mypy: disable-error-code="import-untyped, misc"
"""Lists of names: citeproc-py's elements, with disambiguation, substitution and a typed "et al." added."""

import re
from typing import Any

from citeproc import model

from docxcite.model import Person
from docxcite.styles import markup
from docxcite.styles.elements import Amended
from docxcite.styles.rendering import Rendering
from docxcite.text.names import initials

_UNSPACED_SCRIPT = re.compile("[\u3040-\u9fff\uac00-\ud7af]+")


class Names(Amended, model.Names):
    def render(self, rendering: Rendering, parent: Any = None, **_: object) -> str:
        layout = parent if parent is not None and not len(self) else self
        is_first = rendering.author is None and not rendering.substituting
        lists = [self._role(rendering, role, layout) for role in self.get("variable").split()]
        if all(text.isdecimal() for text in lists if text):  # form="count"
            lists = [str(sum(int(text) for text in lists if text) or "")]
        text = self.join(lists, rendering.section.get("names-delimiter", self.get_root().get("names-delimiter", "")))
        text = text or self._substitute(rendering)
        if text and is_first:
            rendering.author = text
            if rendering.hide_author:
                return ""
        return self.markup(text) or ""

    def _role(self, rendering: Rendering, role: str, layout: Any) -> str:
        if not (people := rendering.take(role)):
            return ""
        text = layout.name.listing(rendering, people, role in rendering.work.reference.et_al)
        if rendering.listed_first is None:
            rendering.listed_first = people
            if people == rendering.previous_names and role not in rendering.work.reference.et_al:
                text = rendering.section.get("subsequent-author-substitute", text)
        if (label := layout.label) is None or rendering.sort_options is not None:
            return str(text)
        pieces = [text, label.of(role, len(people) > 1)]
        return markup.join(pieces if layout.index(label) > layout.index(layout.name) else pieces[::-1], "")

    def _substitute(self, rendering: Rendering) -> str:
        was_substituting, rendering.substituting = rendering.substituting, True
        choices = self.iterfind("cs:substitute/*", self.nsmap)
        texts = (
            child.render(rendering, parent=self) if isinstance(child, Names) else child.render(rendering)
            for child in choices
        )
        text: str = next(filter(None, texts), "")
        rendering.substituting = was_substituting
        return text


class Name(Amended, model.Name):
    def option(self, rendering: Rendering, name: str, default: str = "") -> str:
        inherited = f"name-{name}" if name in ("form", "delimiter") else name
        places = (
            (rendering.sort_options or {}, name),
            (self, name),
            (rendering.section, inherited),
            (self.get_root(), inherited),
        )
        return next((value for place, key in places if (value := place.get(key)) is not None), default)

    def listing(self, rendering: Rendering, people: tuple[Person, ...], cut_short: bool) -> str:
        shown = people[: self._how_many(rendering, len(people))]
        if self.option(rendering, "form") == "count":
            return str(len(shown))
        names = [self._name(rendering, person, n) for n, person in enumerate(shown)]
        delimiter = self.option(rendering, "delimiter", ", ")
        if self.option(rendering, "et-al-use-last") == "true" and len(people) > len(shown) + 1 and not cut_short:
            text = f"{delimiter.join(names)}{delimiter}… {self._name(rendering, people[-1], len(shown))}"
        elif cut_short or len(shown) < len(people):
            before = delimiter if self._takes_delimiter(rendering, "et-al", shown) else " "
            text = delimiter.join(names) + ("" if rendering.sort_options is not None else before + self._et_al())
        elif len(names) > 1 and (word := self.option(rendering, "and")) and rendering.sort_options is None:
            before = delimiter if self._takes_delimiter(rendering, "last", shown[:-1]) else " "
            word = "&" if word == "symbol" else self.get_single_term("and")
            text = f"{delimiter.join(names[:-1])}{before}{word} {names[-1]}"
        else:
            text = delimiter.join(names)
        return self.markup(text) or ""

    def _how_many(self, rendering: Rendering, count: int) -> int:
        limit, first = (
            int(
                (rendering.subsequent and self.option(rendering, f"et-al-subsequent-{name}"))
                or self.option(rendering, f"et-al-{name}", "0")
            )
            for name in ("min", "use-first")
        )
        added = rendering.work.names_shown if rendering.sort_options is None and rendering.author is None else 0
        return max(first, added, 1) if 0 < limit <= count else count

    def _takes_delimiter(self, rendering: Rendering, before: str, people: tuple[Person, ...]) -> bool:
        rule = self.option(rendering, f"delimiter-precedes-{before}", "contextual")
        if rule == "after-inverted-name":
            return not people[-1].literal and self._is_inverted(rendering, len(people) - 1)
        return rule == "always" or (rule == "contextual" and len(people) > 1)

    def _et_al(self) -> str:
        element = self.getparent().find("cs:et-al", self.nsmap)
        return self.get_single_term("et-al") if element is None else str(element.render() or "")

    def _is_inverted(self, rendering: Rendering, position: int) -> bool:
        order = self.option(rendering, "name-as-sort-order")
        return order == "all" or (order == "first" and position == 0)

    def _name(self, rendering: Rendering, person: Person, position: int) -> str:
        added = rendering.work.given_names.get(person, 0) if rendering.is_cite else 0
        if person.family and _UNSPACED_SCRIPT.fullmatch(person.family + person.given):
            return person.family + person.given
        given = person.given if added or self.option(rendering, "form") != "short" else ""
        mark = self.option(rendering, "initialize-with", "\0")
        if given and mark != "\0":
            hyphen = self.get_root().get("initialize-with-hyphen") != "false"
            shorten = added < 2 and self.option(rendering, "initialize") != "false"
            given = initials(given, mark, hyphen=hyphen, shorten=shorten)
        family = person.surname
        for part in self:
            if part.get("name") == "family" or given:
                given, family = part.format_part(given, family)
        if not given:
            return str(family)
        if self._is_inverted(rendering, position):
            return self.option(rendering, "sort-separator", ", ").join(filter(None, (family, given, person.suffix)))
        return " ".join(filter(None, (given, family, person.suffix)))


class NamePart(Amended, model.Name_Part):
    pass


class EtAl(Amended, model.Et_Al):
    pass
