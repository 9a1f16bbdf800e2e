# mypy: disable-error-code="import-untyped, misc"
"""citeproc-py's rendering elements, amended where they depart from CSL 1.0.2.

They are subclasses given to a parser of our own, so citeproc-py itself is left as it is.
"""

import re
from collections.abc import Callable
from typing import Any

from citeproc import model
from citeproc.source import Date as CalendarDate
from citeproc.source import VariableError

from docxcite.styles import markup
from docxcite.styles.rendering import Rendering
from docxcite.text.letter_case import is_english, with_case

_NUMERIC = re.compile(r"[^\W\d]*\d+[^\W\d]*(?:\s*[-–,&]\s*[^\W\d]*\d+[^\W\d]*)*")
_RANGE = re.compile(r"(?<![\w.–-])([A-Za-z]*)(\d+)\s*[-–]+\s*\1(\d+)(?![\w–-])")
_ROMAN_RANGE = re.compile(r"(?i)\b([ivxlc]+)-([ivxlc]+)\b")
_INNER_QUOTES = re.compile(r"[\"“]([^\"“”]+)[\"”]")


class Amended:
    """What every element shares: cached look-ups in place of XPath, and punctuation that sees through styles."""

    get: Any
    get_root: Any
    format: Any
    iterchildren: Any

    @property
    def resources(self) -> Any:
        return self.get_root().owner

    def get_formatter(self) -> Any:
        return markup.FORMATTER

    def get_single_term(self, name: str, form: str | None = None, **options: bool) -> str:
        return str(self.resources.term(name, form or "long", False, **options))

    def get_plural_term(self, name: str, form: str | None = None) -> str:
        return str(self.resources.term(name, form or "long", True))

    def get_locale_option(self, name: str) -> str:
        return str(self.resources.locale_option(name))

    def font_style(self, text: str) -> str:
        kind = {"italic": "italic", "oblique": "italic", "normal": "upright"}.get(self.get("font-style"))
        return markup.marked(kind)(text) if kind else text

    def case(self, text: object, language: str = "") -> str:
        case = self.get("text-case")
        is_foreign = case == "title" and not is_english(str(text), language)
        return with_case(str(text), case) if case and not is_foreign else str(text)

    def wrap(self, text: object) -> str:
        return markup.glue(markup.glue(self.get("prefix", ""), str(text)), self.get("suffix", ""))

    def join(self, pieces: Any, default_delimiter: str = "") -> str:
        return markup.join(pieces, self.get("delimiter", default_delimiter))

    def render_children(self, rendering: Rendering, delimiter: str = "", **_: object) -> str:
        return markup.join((child.render(rendering, delimiter=delimiter) for child in self.iterchildren()), delimiter)


def _unless_empty(rendering: Rendering, render: Callable[[], str]) -> str:
    """A group or macro vanishes when it asks for variables and finds none."""
    called, found = rendering.called, rendering.found
    text = render()
    if rendering.called > called and rendering.found == found:
        return ""
    rendering.found += bool(text)
    return text


class Numbered(Amended):
    _format_last_page: Any

    def with_ranges(self, value: str, variable: str, rendering: Rendering) -> str:
        is_page = variable == "page" or (
            variable == "locator" and rendering.locator and rendering.locator.label == "page"
        )
        dash = (is_page and self.get_single_term("page-range-delimiter")) or "–"

        def shorten(match: re.Match[str]) -> str:
            prefix, first, last = match.groups()
            whole = first[: max(len(first) - len(last), 0)] + last
            if is_page and whole == first:
                return prefix + first
            if is_page and self.get_root().get("page-range-format") and int(whole) > int(first):
                last = self._format_last_page(first, whole) if len(whole) == len(first) else whole
            return f"{prefix}{first}{dash}{prefix if last == whole else ''}{last}"

        return _ROMAN_RANGE.sub(rf"\1{dash}\2", _RANGE.sub(shorten, value))


class Text(Numbered, model.Text):
    def render(self, rendering: Rendering, **_: object) -> str:
        if not (text := self._content(rendering)):
            return ""
        text = self.format(self.case(self.strip_periods(text), rendering.work.language))
        if self.get("quotes") == "true":
            inner = self.get_single_term("open-inner-quote"), self.get_single_term("close-inner-quote")
            text = markup.marked("quote")(_INNER_QUOTES.sub(lambda quote: quote[1].join(inner), text))
        return self.wrap(text)

    def _content(self, rendering: Rendering) -> str:
        if macro := self.get("macro"):
            return _unless_empty(rendering, lambda: self.resources.macros[macro].render_children(rendering))
        if variable := self.get("variable"):
            value = rendering.take(variable) or ""
            if value and self.get("form") == "short":
                value = rendering.peek(f"{variable}-short") or value
            return (
                self.with_ranges(value, variable, rendering) if variable in ("page", "locator", "issue") else str(value)
            )
        if term := self.get("term"):
            if term == "preprint" and not rendering.work.is_preprint:
                return ""
            text = str(self._term(rendering))
            if term == "no date" and rendering.work.year_suffix and self.resources.lacks_year_suffix:
                text += f"-{rendering.work.year_suffix}"
            return text
        return str(self.get("value", ""))


class Number(Numbered, model.Number):
    def render(self, rendering: Rendering, **_: object) -> str:
        variable = self.get("variable")
        value = str(rendering.take(variable) or "")
        if value.isdecimal() and self.get("form", "numeric") != "numeric":
            value = str(self.format_number(value))
        return self.markup(value if variable == "number" else self.with_ranges(value, variable, rendering)) or ""


class Label(Amended, model.Label):
    def render(self, rendering: Rendering, **_: object) -> str:
        variable = self.get("variable")
        if not (value := rendering.peek(variable)):
            return ""
        if variable.startswith("number-of"):
            return self.of(variable, value != "1")
        term = rendering.locator.label if variable == "locator" and rendering.locator else variable
        return self.of(term, bool(re.search(r"\w\s*(?:[-–,&]|\band\b)\s*\w", str(value))))

    def of(self, term: str, several: bool) -> str:
        plural = {"always": True, "never": False}.get(self.get("plural"), several)
        return self.markup(self.resources.term(term, self.get("form", "long"), plural)) or ""


class Group(Amended, model.Group):
    def render(self, rendering: Rendering, **_: object) -> str:
        return (
            self.markup(_unless_empty(rendering, lambda: self.render_children(rendering, self.get("delimiter", ""))))
            or ""
        )


class Choose(Amended, model.Choose):
    def render(self, rendering: Rendering, delimiter: str = "") -> str:
        branch = next((branch for branch in self if branch.holds(rendering)), None)
        return "" if branch is None else str(branch.render_children(rendering, delimiter))


class Branch(Amended, model.If):
    """An if, else-if or else."""

    def holds(self, rendering: Rendering) -> bool:
        tests = (
            self._test(rendering, condition, value)
            for condition, values in self.items()
            if condition != "match"
            for value in values.split()
        )
        match = self.get("match", "all")
        return all(tests) if match == "all" else any(tests) == (match == "any")

    @staticmethod
    def _test(rendering: Rendering, condition: str, value: str) -> bool:
        if condition == "type":
            return bool(value == rendering.reference.type)
        if condition == "variable":
            generated = value in ("locator", "year-suffix", "citation-number")
            return bool(rendering.peek(value)) if generated else value.replace("-", "_") in rendering.reference
        if condition == "is-numeric":
            return bool(_NUMERIC.fullmatch(str(rendering.peek(value) or "")))
        if condition == "locator":
            return rendering.locator is not None and value == rendering.locator.label
        if condition == "position":
            return rendering.is_cite and value == ("subsequent" if rendering.subsequent else "first")
        return condition == "disambiguate" and rendering.work.ambiguous


class Date(Amended, model.Date):
    def render(self, rendering: Rendering, **_: object) -> str:
        variable = self.get("variable")
        if not (date := rendering.take(variable)):
            return ""
        form = self.get("form")
        layout = self.resources.date_layouts[form] if form else self
        wanted = self.get("date-parts", "year-month-day").split("-")
        parts = [part for part in layout if part.get("name") in wanted]
        if rendering.sort_options is not None:
            shown = {part.get("name") for part in parts}
            return "".join(f"{getattr(date, name) or 0:04}" for name in ("year", "month", "day") if name in shown)
        suffix = ""
        if variable == "issued" and self.resources.lacks_year_suffix and "year-suffix" not in rendering.printed:
            suffix = rendering.take("year-suffix") if any(part.get("name") == "year" for part in parts) else ""
        text = layout.join(part.of(date, suffix, self) for part in parts)
        if not text:
            rendering.found -= 1
            return ""
        return self.wrap(self.format(self.case(text)))


class DatePart(Amended, model.Date_Part):
    def of(self, date: Any, suffix: str, caller: Any) -> str:
        name = self.get("name")
        # A localised date takes the attributes of the caller's parts. citeproc-py would write them into the locale.
        own = dict(self.attrib)
        if self.getparent() is not caller:
            for part in caller:
                if part.get("name") == name:
                    self.attrib.update({key: value for key, value in part.items() if key not in ("prefix", "suffix")})
        try:
            return self.markup(self._value(name, date, suffix)) or ""
        finally:
            self.attrib.clear()
            self.attrib.update(own)

    def _value(self, name: str, date: Any, suffix: str) -> str:
        if name == "year":
            return f"{re.sub('(?<=[0-9])-(?=[0-9])', '–', date.literal) or date.year or ''}{suffix}"
        if date.season:
            return str(date.season.replace("-", "–")) if name == "month" else ""
        known = {key: value for key in ("month", "day") if date.month and (value := getattr(date, key))}
        try:
            return str(self.process(CalendarDate(year=date.year or 0, **known)))
        except VariableError:
            return ""


class Layout(Amended, model.Layout):
    pass


class Macro(Amended, model.Macro):
    pass
