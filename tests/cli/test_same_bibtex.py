"""`convert`, `transform` and the server read a .bib file alike."""

import json
import random
import re

import pytest

from docxcite.cli import main
from docxcite.formats import bibtex
from docxcite.formats.bibtex.scanner import BrokenBlock, EntryBlock, LooseText, scan_blocks
from docxcite.library.group.store import Store
from docxcite.server.accounts import Accounts
from docxcite.server.context import Site
from docxcite.server.web import create_app
from tests.server.support import app_client

LAST = "\n\n@misc{z, title = {Z}}\n"
SOUND = r"""% Kept by hand.
@string{cs = "Coastal " # {Studies}}
@preamble{"\newcommand{\noop}[1]{}"}

% Read this first.
@Article{lee,
  Author  = {L{\"e}e, Ann},  % checked
  Title   = "Tides of {"}50% more{"}",
  Journal = cs # { B},
  Year    = 1994, month = mar
}
Write to me@home (any time).
@book(berg, title = % from the cover
  {Reefs {and {R}ocks}}, year = {2001},) % lent
@comment{@book{old, title = {Gone}}}
@misc{title = {No key}}
@misc{roy, title = {Salt}, url = {https://a.test/a%20b}}
"""


@pytest.fixture(scope="module")
def application():
    return create_app(None, ("localhost",))


@pytest.fixture
def readings(tmp_path, capsys, application):
    """For each of the three: the titles of the whole entries and the lines of the broken ones. Then the output."""
    source, script, output = tmp_path / "in.bib", tmp_path / "empty.xbib", tmp_path / "out.bib"
    script.write_bytes(b"")

    def command(*arguments):
        main(list(map(str, arguments)))
        return capsys.readouterr()

    def lines(said, words):
        return [int(line) for line in re.findall(rf"line (\d+): @.*? {words}", said)]

    def read(text):
        source.write_bytes(text.encode())
        output.unlink(missing_ok=True)
        converted, transformed = command("convert", source, "--to", "csl"), command("transform", script, source, output)
        written = output.read_bytes().decode()
        application.extensions["docxcite"] = site = Site(Store(source), Accounts(tmp_path / "accounts.json"))
        page, served = app_client(application).open("/"), site.store.current()
        rewritten = bibtex.read_text(written, "").references
        assert f"Wrote {len(rewritten)} of {len(rewritten)} entries" in transformed.err
        assert [handle.partition(",")[0] for handle in page.keys] == [each.key for each in rewritten]
        verdicts = [
            ([item.get("title", "") for item in json.loads(converted.out)], lines(converted.err, "was left out")),
            ([each.text_of("title") for each in rewritten], lines(transformed.err, "is kept as it was")),
            ([each.reference.text_of("title") for each in served.records], [each.line for each in served.problems]),
        ]
        return verdicts, written

    return read


@pytest.mark.parametrize(
    ("entry", "key"),
    [
        ("@misc{a, title = % why\n {T}}", "a"),
        ("@misc{a, title % why\n = {T}}", "a"),
        ("@misc{a, title = {} # % why, {\n {T}}", "a"),
        ("@misc{a % why\n, title = {T}}", "a"),
        ("@misc{% why\n a, title = {T}}", "a"),
        ("@misc{title = {T}}", ""),
        ("@misc{, title = {T}}", ""),
        ("@misc(a(1), title = {T})", "a(1)"),
        ("@misc{a, title = {T})", "a"),
        ("@misc{a,, title = {T},,}", "a"),
        ("x@misc{a, title = {T}}", "a"),
        ("@\nmisc{a, title = {T}}", "a"),
        ("@misc{a, title = {T}, bibtex = {\n@misc{b, year = 1}\n}}", "a"),
        ("@misc{a, title = {T}}\ntodo = read", "a"),
        ('@string{x = "X", t = "T"}\n@misc{a, title = t}', "a"),
    ],
)
def test_an_unusual_entry_is_whole_for_all_three(readings, entry, key):
    verdicts, written = readings(entry + LAST)
    assert verdicts == [(["T", "Z"], [])] * 3
    assert [record.key for record in bibtex.scan(written, "")[0]] == [key, "z"]
    assert re.search(r"\n    title = (\{\} # )?(\{T\}|t),", written)
    assert re.findall("% why.*", written) == re.findall("% why.*", entry)


@pytest.mark.parametrize(
    "entry",
    [
        "@misc{a, title = {T}},\n year = 1999\n}",
        "@misc{a, title = {T} % so, then\n year = 1999}",
        "@misc{a, title = {Talks @home (live)} year = 1999}",
        "@misc a,\n title = {T}}",
        "@misc{a, title = {T}\n% @misc{b, title = {U}}",
    ],
)
def test_an_entry_that_would_lose_fields_is_broken_for_all_three(readings, entry):
    verdicts, written = readings(entry + LAST)
    assert verdicts == [(["Z"], [1])] * 3
    assert written.startswith(entry)


@pytest.mark.parametrize("text", ["% @misc{a, title = {T}}", "Old: % @misc{a, title = {T}}", "@comment{@misc{a,}}"])
def test_an_entry_in_a_comment_is_none_for_all_three(readings, text):
    assert readings(text + LAST)[0] == [(["Z"], [])] * 3


def damaged(text, chance):
    for _ in range(chance.randint(1, 4)):
        marks = [found.start() for found in re.finditer(r'[{}()",=#%@\n]', text)]
        at, other = chance.choice(marks), chance.randrange(len(text))
        text = chance.choice(
            [
                text[:at] + text[at + 1 :],
                text[:at] + chance.choice('{}()",=#%@\\\n') + text[at:],
                text[:other] + chance.choice('{}()",=#%@\\\n') + text[other:],
                text[:at] + " % a, {remark\n" + text[at:],
                text[:other] + text[other + chance.randint(1, 40) :],
                text[:at] + text[other : other + 30] + text[at:],
            ]
        )
    return text + LAST


def contents(text):
    """All but layout: the words of each entry in any order, and all other text as it stands."""
    for block in scan_blocks(text):
        written = text[block.start : block.end]
        if isinstance(block, EntryBlock):
            yield block.type, block.key, sorted(re.sub(r"[\s,]", "", written[:-1]))
            yield from (field.value for field in block.fields if "#" not in field.value)
        elif not isinstance(block, LooseText):
            yield written
        elif written.strip():
            yield written.strip()


def test_all_three_agree_on_a_damaged_file_and_an_empty_script_loses_nothing(readings):
    chance, with_broken_entries, rounds = random.Random(11), 0, 150
    for text in (damaged(SOUND, chance) for _ in range(rounds)):
        blocks = list(scan_blocks(text))
        assert "".join(text[block.start : block.end] for block in blocks) == text
        verdicts, written = readings(text)
        broken = [block.line for block in blocks if isinstance(block, BrokenBlock)]
        assert verdicts == [(verdicts[0][0], broken)] * 3, text
        assert len(verdicts[0][0]) == sum(isinstance(block, EntryBlock) for block in blocks), text
        assert list(contents(written)) == list(contents(text)), text
        with_broken_entries += bool(broken)
    assert rounds / 4 < with_broken_entries < rounds
