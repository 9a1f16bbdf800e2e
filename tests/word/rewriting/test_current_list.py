import zipfile

from docxcite.formats.sources import NAMESPACE
from docxcite.library.editing import blank, set_text
from docxcite.word.rewriting import Kind, Options, make_plan
from tests.word.rewriting.papers import ABARA, APA, body, hanging, reviewed, write


def word_sources(*titles):
    items = "".join(
        f"<b:Source><b:Tag>Aba19{'1' * n}</b:Tag><b:SourceType>JournalArticle</b:SourceType><b:Author><b:Author>"
        "<b:NameList><b:Person><b:Last>Abara</b:Last><b:First>Nia</b:First></b:Person></b:NameList></b:Author>"
        f"</b:Author><b:Title>{title}</b:Title><b:Year>2019</b:Year><b:JournalName>Journal of Tides</b:JournalName>"
        "<b:StandardNumber>1234-5679</b:StandardNumber><b:BIBTEX_Entry>article</b:BIBTEX_Entry></b:Source>"
        for n, title in enumerate(titles)
    )
    return {"sources": f'<b:Sources xmlns:b="{NAMESPACE}" SelectedStyle="\\CHICAGO.XSL">{items}</b:Sources>'}


def items(path):
    with zipfile.ZipFile(path) as archive:
        return [name for name in archive.namelist() if name.startswith("customXml/item") and "Props" not in name]


def test_the_sources_go_in_and_the_text_is_not_touched(rewrite):
    result = rewrite()
    assert list(result.sources) == ["Aba19", "Che18", "Du11", "You05"]
    assert result.sources["You05"].text_of("publisher") == "Harbour Press"
    assert "word/document.xml" not in result.changed
    assert "customXmlProperties+xml" in result.part("[Content_Types].xml")
    assert NAMESPACE in result.part("customXml/itemProps1.xml")


def test_an_empty_list_of_words_own_is_filled(rewrite):
    result = rewrite(parts=word_sources())
    assert items(result.copy) == ["customXml/item1.xml"]
    assert len(result.sources) == 4
    assert result.sources_root.get("SelectedStyle") == "\\CHICAGO.XSL"


def test_a_source_that_is_there_is_kept_as_it_is(rewrite):
    result = rewrite(parts=word_sources("Mud and memory"))
    assert len(result.sources) == 4
    assert result.sources["Aba19"].text_of("author") == "Abara, Nia"


def test_another_work_with_the_same_tag_gets_its_own(rewrite):
    result = rewrite(parts=word_sources("Herons of the delta"))
    assert result.sources["Aba19"].text_of("title") == "Herons of the delta"
    assert [each.text_of("title") for each in result.sources.values()].count("Mud and memory") == 1


def test_two_entries_never_share_a_source(rewrite):
    assert len(rewrite(body(listed=hanging([ABARA, *APA])), parts=word_sources("Mud and memory")).sources) == 5


def test_a_correction_reaches_words_source_and_leaves_the_rest_of_it(rewrite):
    result = rewrite(
        parts=word_sources("Mud and memory"), edit=lambda all: [set_text(all[0], "page", "45-76"), *all[1:]]
    )
    assert result.sources["Aba19"].text_of("page") == "45-76"
    assert "1234-5679" in result.part("customXml/item1.xml")
    assert "BIBTEX_Entry" in result.part("customXml/item1.xml")


def test_a_reference_deleted_in_the_app_is_no_source_unless_the_list_goes_live(tmp_path):
    path = write(tmp_path / "paper.docx", body())
    for live, count in ((False, 3), (True, 4)):
        plan = make_plan(path, Options(live), reviewed(path)[1:])
        assert sum(change.kind is Kind.SOURCE for change in plan.changes) == count


def test_a_reference_added_in_the_app_is_a_source(rewrite):
    result = rewrite(edit=lambda all: [*all, set_text(blank("book"), "title", "Nets")])
    assert [change.kind for change in result.plan.changes] == [Kind.SOURCE] * 5
    assert "but the typed list does not: Nets" in result.warnings
