"""cs:date and its parts."""

import re
from collections.abc import Callable

from docxcite.model import Date
from docxcite.styles.engine import markup
from docxcite.styles.engine.decoration import decoration
from docxcite.styles.engine.locales import Locale
from docxcite.styles.engine.nodes import Node
from docxcite.styles.engine.rendering import Render, Rendering
from docxcite.text.dates import year_range

_PARTS = ("year", "month", "day")
_SEASONS = {"Spring": "season-01", "Summer": "season-02", "Autumn": "season-03", "Winter": "season-04"}
_HYPHEN_IN_RANGE = re.compile(r"(?<=\d)-(?=\d)")
_AFTER_ALL_YEARS = 9999


def sort_text(date: Date, parts: tuple[str, ...] = _PARTS) -> str:
    """ "In press" follows every year, and "1987-1991" follows 1987."""
    values = {"year": date.year or _AFTER_ALL_YEARS, "month": date.month, "day": date.day}
    years = year_range(date)
    return "".join(f"{values[name] or 0 if name in parts else 0:04}" for name in _PARTS) + (
        f" {years[-1]}" if years else ""
    )


def compile_date(node: Node, locale: Locale, adds_year_suffix: bool) -> Render:
    variable, decorate = node.get("variable"), decoration(node)
    layout = _localised(node, locale) if "form" in node.attributes else node
    nodes = [part for part in layout.all("date-part") if part.get("name") in _PARTS]
    parts = [(part.get("name"), _part(part, locale), decoration(part)) for part in nodes]
    names, delimiter = tuple(name for name, _, _ in parts), layout.get("delimiter")
    adds_year_suffix = adds_year_suffix and variable == "issued" and "year" in names

    def render(rendering: Rendering) -> str:
        date = rendering.peek(variable, Date)
        texts = {name: value(date) for name, value, _ in parts} if date else {}
        if not any(texts.values()):
            rendering.called += 1
            return ""
        rendering.take(variable, Date)
        if rendering.sort_key:
            return f" {sort_text(date, names)} "
        if adds_year_suffix and "year-suffix" not in rendering.printed and (suffix := rendering.take("year-suffix")):
            texts["year"] += suffix if texts["year"][-1:].isdigit() else f"-{suffix}"
        return decorate(markup.join((dress(texts[name], rendering) for name, _, dress in parts), delimiter), rendering)

    return render


def _localised(node: Node, locale: Locale) -> Node:
    """The locale's format, with only the parts that are asked for, and with the caller's attributes on them."""
    layout = locale.dates.get(node.get("form"), locale.dates["text"])
    wanted = node.get("date-parts", "year-month-day").split("-")
    own = {
        part.get("name"): {name: value for name, value in part.attributes.items() if name not in ("prefix", "suffix")}
        for part in node.children
    }
    parts = (part for part in layout.children if part.get("name") in wanted)
    return Node(
        "date",
        layout.attributes,
        tuple(Node(part.tag, {**part.attributes, **own.get(part.get("name"), {})}) for part in parts),
    )


def _part(node: Node, locale: Locale) -> Callable[[Date], str]:
    form, dash = node.get("form"), node.get("range-delimiter", "–")
    width = 2 if form == "numeric-leading-zeros" else 1

    def year(date: Date) -> str:
        if date.literal or not date.year:
            return _HYPHEN_IN_RANGE.sub(lambda _: dash, date.literal)
        return f"{date.year % 100:02}" if form == "short" else str(date.year)

    def month(date: Date) -> str:
        if date.season:
            return locale.term(_SEASONS[date.season]) if date.season in _SEASONS else date.season.replace("-", "–")
        if not date.month:
            return ""
        is_number = form.startswith("numeric")
        return f"{date.month:0{width}}" if is_number else locale.term(f"month-{date.month:02}", form or "long")

    def day(date: Date) -> str:
        if date.season or not (date.month and date.day):
            return ""
        if form == "ordinal" and (date.day == 1 or locale.options.get("limit-day-ordinals-to-day-1") != "true"):
            return locale.ordinal(date.day, f"month-{date.month:02}")
        return f"{date.day:0{width}}"

    return {"year": year, "month": month, "day": day}[node.get("name")]
