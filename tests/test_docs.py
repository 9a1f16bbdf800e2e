"""What the Markdown files point to exists."""

import re
from functools import cache
from urllib.parse import unquote, urlsplit

import pytest
from markdown_it import MarkdownIt

from tests.conftest import ROOT

PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md"), *ROOT.glob("docxcite/**/*.md")])
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())


@cache
def tokens(page):
    return MarkdownIt("commonmark").enable("table").parse(page.read_text(encoding="utf-8"))


def anchors(page):
    """As GitHub makes them: "Word's own fields" is #words-own-fields."""
    headings = (tokens(page)[at + 1] for at, token in enumerate(tokens(page)) if token.type == "heading_open")
    texts = ("".join(part.content for part in heading.children) for heading in headings)
    return {re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in texts}


def relative_links(page):
    """Each link's or image's file and anchor."""
    parts = (part for token in tokens(page) for part in token.children or ())
    addresses = (urlsplit(address) for part in parts if (address := part.attrGet("href") or part.attrGet("src")))
    return [
        ((page.parent / unquote(address.path)).resolve() if address.path else page, unquote(address.fragment))
        for address in addresses
        if not address.scheme
    ]


def broken_links(page):
    links = relative_links(page)
    return [(file, anchor) for file, anchor in links if not file.exists() or (anchor and anchor not in anchors(file))]


def missing_tools(text):
    """Those named as in "python -m tools.benchmarks.search" that cannot be run so."""
    files = {name: ROOT / f"{name.replace('.', '/')}.py" for name in re.findall(r"-m\s+(tools(?:\.\w+)+)", text)}
    return [name for name, file in files.items() if not (file.is_file() and b"__main__" in file.read_bytes())]


@every_page
def test_links_and_anchors_lead_somewhere(page):
    assert broken_links(page) == []


@every_page
def test_the_tools_that_are_named_exist(page):
    assert missing_tools(page.read_text(encoding="utf-8")) == []


def test_the_readme_links_to_every_page():
    linked = {file for file, _ in relative_links(ROOT / "README.md")}
    assert linked >= {page.resolve() for page in ROOT.glob("docs/**/*.md")} != set()


def test_faults_in_a_page_are_found(tmp_path):
    page = tmp_path.resolve() / "page.md"
    text = "# It's `here`\n[a](#its-here) [b](page.md#gone) ![c](gone.png) [d](https://example.org) `[e](code.md)`"
    page.write_text(text, encoding="utf-8")
    assert broken_links(page) == [(page, "gone"), (page.with_name("gone.png"), "")]
    commands = "python -m tools.gone, python -m tools.benchmarks.search, python -m tools.benchmarks.scoring"
    assert missing_tools(commands) == ["tools.gone", "tools.benchmarks.scoring"]
