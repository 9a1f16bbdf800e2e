import pytest

from docxcite.errors import DocxciteError
from docxcite.xbib.layout import Layout
from docxcite.xbib.script import read_script


@pytest.mark.parametrize(
    ("script", "place", "help_text"),
    [
        ("go format (\n  set indentaton to (tab, 1)\n);", "2, column 7", 'Did you mean "indentation"?'),
        ("go formt ();", "1, column 4", 'Did you mean "format"?'),
        ("go order (enable magic);", "1, column 18", "Use sort, filter or smart_filter."),
        ("field 'title' capitalze;", "1, column 15", 'Did you mean "capitalize"?'),
        ("feild 'title' remove;", "1, column 1", 'Did you mean "field"?'),
        ("go order (enabel sort);", "1, column 11", 'Did you mean "enable"?'),
        ("go order (enable sort)\r\nfield 'a' remove;", "2, column 1", 'Is a ";" missing'),
        ("go order (enable sort\nenable smart_filter);", "2, column 1", 'Is a "," missing'),
        ("go order (enable sort)", "1, column 23", 'Add ";"'),
        ("go format (enable sort);", "1, column 19", "go order (enable sort);"),
        ("go format (enable line_wrap);", "1, column 12", "set line_wrap to 80"),
        ("go format (set line_wrap = 80);", "1, column 26", "set NAME to VALUE"),
        ("go format (set line_wrap to eighty);", "1, column 29", "whole number"),
        ("go format (set indentation to (1, tab));", "1, column 32", "(space, 4)"),
        ("go format (set indentation to (tab, 99999999999));", "1, column 37", "from 0 to 100"),
        ("go format (set string_identifier to brace);", "1, column 37", 'Did you mean "braces"?'),
        ("go content (action rename_key 'a');", "1, column 31", "('old', 'new')"),
        ("go content (action rename_key ('a', 'b c'));", "1, column 37", "a space"),
        ("go content (action change_type (book, comment));", "1, column 39", "such as article"),
        ("go content (action remove 'a');", "1, column 20", "field action"),
        ("field 'title remove;", "1, column 7", "never closed"),
        ("/* to do\nfield 'a' remove;", "1, column 1", "Add */"),
        ("@article{a, title = {T}}", "1, column 1", "script first"),
    ],
)
def test_a_mistake_gives_its_line_column_and_a_suggestion(script, place, help_text):
    with pytest.raises(DocxciteError) as caught:
        read_script(script, "s.xbib")
    assert str(caught.value).startswith(f"s.xbib, line {place}: ")
    assert help_text in str(caught.value)


def test_the_published_tools_and_the_papers_spellings_are_taken():
    script = read_script(
        """input "in.bib"; /* a
        comment */ go format(set string_identifier to curly, set indentation to (tabs, 2), disable last_comma); // more
        go order(); go order(action filter ('tide_n:2014a', "Salt-2", 1999), enable sort, disable sort,);
        message "Done"; field ‘title’ capitalise; output "out.bib";""",
        "s.xbib",
    )
    assert script.layout == Layout("\t\t", "braces", 0, False)
    assert [key.text for key in script.filter] == ["tide_n:2014a", "Salt-2", "1999"]
    assert ([action for _, action in script.field_actions], script.flags, script.messages) == (
        ["capitalize"],
        {},
        ["Done"],
    )


def test_brackets_may_nest_to_any_depth():
    assert read_script(f"field {'(' * 3000}a{')' * 3000} remove;", "s.xbib").field_actions[0][0].text == "a"
