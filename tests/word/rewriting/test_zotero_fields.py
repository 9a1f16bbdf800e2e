import json
import subprocess
import zipfile

import pytest
from lxml import etree

from docxcite.cli import main
from docxcite.read import read_document
from docxcite.word.rewriting import Options
from tests.word.rewriting import papers
from tests.word.rewriting.papers import ABARA, APA, CHEN, IEEE, IEEE_TEXT, article, body, hanging, labelled

ZOTERO = {"live": True, "fields": "zotero"}
TEXT = "Tables exist (see Young, 2005, pp. 4–6). Du and Le (2011) saw mud (Chen et al., 2018; Abara, 2019, chap. 2)."


def citations(result):
    marker = "ZOTERO_ITEM CSL_CITATION "
    return [json.loads(code.partition(marker)[2]) for code in result.codes if marker in code]


def details(citation):
    own = ("id", "uris", "itemData")
    return [
        (item["itemData"]["author"][0]["family"], {name: value for name, value in item.items() if name not in own})
        for item in citation["citationItems"]
    ]


def preferences(result):
    with zipfile.ZipFile(result.copy) as package:
        settings = etree.fromstring(package.read("docProps/custom.xml"))
    assert all(len(each[0].text) <= 255 for each in settings)
    return etree.fromstring("".join(each[0].text for each in settings if each.get("name").startswith("ZOTERO_PREF_")))


def test_pages_prefixes_and_names_in_the_sentence_survive_and_no_text_changes(rewrite):
    result = rewrite(body(TEXT), **ZOTERO)
    assert list(map(details, citations(result))) == [
        [("Young", {"locator": "4-6", "label": "page", "prefix": "see"})],
        [("Du", {"suppress-author": True})],
        [("Chen", {}), ("Abara", {"locator": "2", "label": "chapter"})],
    ]
    assert citations(result)[1]["properties"]["plainCitation"] == "(2011)"
    assert result.codes[-1].strip() == 'ADDIN ZOTERO_BIBL {"uncited":[],"omitted":[],"custom":[]} CSL_BIBLIOGRAPHY'
    assert TEXT in result.texts and result.plan.summary() == "4 new Zotero fields."
    assert preferences(result).find("style").get("id") == "http://www.zotero.org/styles/apa"
    assert b"<w:sdt>" not in zipfile.ZipFile(result.copy).read("word/document.xml")
    assert len(read_document(result.copy).records) == len(APA)


def test_a_work_has_one_address_and_each_citation_its_own_id(rewrite):
    first, second = citations(rewrite(body("Mud (Abara, 2019). More (Abara, 2019).", hanging([ABARA])), **ZOTERO))
    assert first["citationItems"] == second["citationItems"] and first["citationID"] != second["citationID"]


def test_a_new_style_is_zoteros_too(rewrite):
    result = rewrite(body(TEXT), style="ieee", **ZOTERO)
    assert preferences(result).find("style").get("id") == "http://www.zotero.org/styles/ieee"
    assert citations(result)[-1]["properties"]["plainCitation"] == "[3], [4, Ch. 2]"
    assert not any(item.get("suppress-author") for each in citations(result) for item in each["citationItems"])


def test_the_author_is_told_what_a_refresh_would_lose_and_no_citation_credits_one_author_for_several(rewrite):
    moss = article("Moss, K., et al.", 2020, "Silt")
    result = rewrite(body("Silt (Moss et al., 2020).", hanging([CHEN, moss])), **ZOTERO)
    assert details(citations(result)[0]) == [("Moss", {"suppress-author": True, "prefix": "Moss et al.,"})]
    warnings = " ".join(result.plan.warnings)
    assert "drops the entries that no field cites: Chen" in warnings and "drop the “et al.” of Moss" in warnings


def test_renumbering_on_refresh_is_foretold(rewrite):
    result = rewrite(body(f"First [4]. {IEEE_TEXT}", labelled(IEEE)), **ZOTERO)
    assert any("Zotero numbers by first citation" in warning for warning in result.plan.warnings)


def test_a_document_that_zotero_keeps_already_gets_no_second_record_of_a_work(rewrite):
    again = papers.rewritten(rewrite(body(TEXT), **ZOTERO).copy, Options(**ZOTERO))
    assert (again.plan.changes, len(citations(again))) == ((), 3)


@pytest.mark.parametrize("flags", [[], ["--style", "chicago"], ["--style", "ieee", "--no-tracking"]])
def test_pandoc_finds_every_citation_and_its_record(tmp_path, flags):
    pypandoc = pytest.importorskip("pypandoc")

    source, copy = papers.write(tmp_path / "paper.docx", body(TEXT)), tmp_path / "copy.docx"
    assert main(["rewrite", str(source), "-o", str(copy), "--fields", "zotero", *flags]) == 0
    command = [pypandoc.get_pandoc_path(), "-f", "docx+citations", "-s", "-t", "markdown", copy]
    text = subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout
    assert text.count("@docxcite/") == len(APA)
    assert all(f"title: {title}" in text for title in ("Mud and memory", "Salt wedges", "Blooms in spring"))
