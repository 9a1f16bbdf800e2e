import re

import pytest

from docxcite.formats import bibtex
from tests.server.support import ARTICLE, LIBRARY


def entries(library):
    records, problems = bibtex.scan(library.read_text(encoding="utf-8"), "")
    assert problems == []
    return {record.key: record.fields for record in records}


def without_times(library):
    return re.sub(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ", "TIME", library.read_text(encoding="utf-8"))


def test_a_record_is_written_only_after_confirmation_and_says_who_added_it(ann, guest, library):
    ann.open("/add").press("Continue", ARTICLE | {"field-pages": "3 - 9", "new-name": "Shelf", "new-text": "C_4"})
    assert "Add this record?" in ann.text
    assert without_times(library) == LIBRARY
    assert "Added by ann, 20" in ann.press("Save").text
    assert without_times(library).removeprefix(LIBRARY).splitlines() == [
        "",
        "@article{nunez2021,",
        r"    author = {Nu{\~n}ez, Eva and {Food and Water Agency}},",
        "    year = {2021},",
        r"    title = {Salt \& sand: 100\% of the {DNA}},",
        "    journal = {Dunes},",
        "    pages = {3--9},",
        r"    shelf = {C\_4},",
        "    added-by = {ann},",
        "    added-at = {TIME},",
        "}",
    ]
    assert guest.open("/?q=nunez&in=author").keys == ["nunez2021"]


def test_submitting_twice_adds_once(ann, library):
    form = ann.open("/add").request_for("Continue", ARTICLE)
    first, second = (ann.open(*form).request_for("Save") for _ in range(2))
    ann.open(*first)
    once = library.read_bytes()
    assert "saved already" in ann.open(*first).text
    assert ann.open(*second).status == 200
    assert "already has this, as nunez2021" in ann.open(*form).text
    assert library.read_bytes() == once


def test_going_back_from_the_confirmation_keeps_the_form(ann):
    ann.open("/add").press("Continue", ARTICLE).press("Back")
    assert {name: ann.box(name) for name in ARTICLE} == ARTICLE


def test_changing_the_type_and_adding_fields_loses_no_text(ann):
    ann.open("/add").press("Show this type", ARTICLE | {"type": "phdthesis", "new-name": "lab", "new-text": "North"})
    ann.press("Add another", {"new-name": "lab", "new-text": "South"})
    assert (ann.box("field-journal"), ann.box("field-lab"), ann.box("field-school")) == ("Dunes", "North", "")
    assert "South" in ann.page.xpath("//input/@value")
    assert "lab is filled in already" in ann.text


@pytest.mark.parametrize(
    ("values", "message", "can_overrule"),
    [
        ({"key": "MULLER1994"}, "MULLER1994-2 is free. Similar keys in use: muller1994, muller1994b.", False),
        ({"key": "a b"}, "cannot hold a space", False),
        ({"key": "a},@misc{b"}, "A key cannot hold", False),
        ({"new-name": "a=b", "new-text": "x"}, "A field’s name is a letter", False),
        ({"new-name": "added-by", "new-text": "bob"}, "The server fills in", False),
        (dict.fromkeys(ARTICLE, ""), "The record is empty", False),
        ({"field-journal": ""}, "Journal is missing", True),
        ({"field-author": "A. Lind, B. Berg"}, "several names in the place of one", True),
        ({"field-author": "Ann Lind, Bo Berg"}, "several names in the place of one", True),
        ({"field-author": "Lind, A., Berg, B."}, "several names in the place of one", True),
        ({"field-author": "Lind & Berg"}, "several names in the place of one", True),
        ({"field-year": "20x1"}, "has no clear year", True),
        ({"field-month": "Smarch"}, "does not look like part of a date", True),
        ({"field-volume": "big"}, "does not look like a volume number", True),
        ({"field-doi": "10/3"}, "is not a DOI", True),
    ],
)
def test_a_faulty_record_goes_back_to_the_form(ann, values, message, can_overrule):
    ann.open("/add").press("Continue", ARTICLE | values)
    assert ann.status == 422
    assert message in ann.text
    address, pairs = ann.request_for("Continue")
    assert ("Add this record?" in ann.open(address, [*pairs, ("overrule", "on")]).text) == can_overrule


def test_a_key_taken_after_the_confirmation_is_a_clash_too(ann, new_client, library):
    ann.open("/add").press("Continue", ARTICLE | {"key": "new"})
    new_client().sign_in("bob").add({"key": "new", "field-title": "Another"})
    assert "This key is taken" in ann.press("Save").text
    assert (ann.box("field-journal"), entries(library)["new"]["title"]) == ("Dunes", "Another")


def test_the_confirmation_shows_a_likely_duplicate(ann):
    ann.add({}).open("/add").press("Continue", ARTICLE | {"field-title": "Salt and sand. 100% of the DNA"})
    assert "may have this work already" in ann.text
    assert "may have" not in ann.open("/add").press("Continue", ARTICLE | {"field-title": "Salt marshes"}).text


@pytest.mark.parametrize("text", ["}}, x = {y}}\n@misc{evil, title={z}}", r"\input{secret} $5 ~ ^", "a\\", "Жук 珊瑚"])
def test_what_is_typed_stays_text(ann, library, text):
    ann.add({"key": "new", "field-note": text})
    assert len(entries(library)) == 64
    assert bibtex.to_unicode(entries(library)["new"]["note"]) == " ".join(text.split())


def test_a_pasted_reference_fills_the_form(ann, library):
    pasted = "Okafor, B., & Lind, S. (2019). Sand in motion. Journal of Dunes, 14(3), 153-160."
    ann.open("/add").press("Fill in", {"pasted": pasted}).press("Continue").press("Save")
    fields = entries(library)["okafor2019"]
    del fields["added-at"]
    assert fields == {
        "author": "Okafor, B. and Lind, S.",
        "year": "2019",
        "title": "Sand in motion",
        "journal": "Journal of Dunes",
        "volume": "14",
        "number": "3",
        "pages": "153--160",
        "added-by": "ann",
    }


def test_pasted_bibtex_keeps_its_key_and_formulas_but_not_its_stamps(ann, library):
    ann.open("/add").press("Fill in", {"pasted": r"@misc{own, title={On $x^n$}, added-by={bob}}"})
    ann.press("Continue").press("Save")
    assert (entries(library)["own"]["title"], entries(library)["own"]["added-by"]) == ("On $x^n$", "ann")


@pytest.mark.parametrize("pasted", [" ", "@misc{a, title={A", "@misc{a, title={A}}\n@misc{b, title={B}}"])
def test_pasting_nothing_broken_bibtex_or_several_is_explained(ann, pasted):
    assert ann.open("/add").press("Fill in", {"pasted": pasted}).status == 400
    assert ann.box("pasted") == pasted


def test_text_that_is_no_reference_is_kept_and_doubted(ann):
    ann.open("/add").press("Fill in", {"pasted": "something about puffins"})
    assert "Check the form against what you pasted" in ann.text
    assert "puffins" in " ".join(value for _, value in ann.request_for("Continue")[1])


def test_the_confirmation_of_an_edit_marks_what_changes(ann):
    ann.open("/edit?key=muller1994").press("Continue", {"field-shelf": "C 3"})
    marked = [" ".join(line.split()) for line in ann.page.xpath("//mark/text()")]
    assert marked[:-1] == ["shelf = {B 12}", "shelf = {C 3},", "edited-by = {ann},"]


def test_a_form_that_outlives_its_sign_in_shows_what_was_typed(ann):
    form = ann.open("/add").request_for("Continue", ARTICLE)
    assert ann.press("Sign out").open(*form).status == 403
    assert ann.page.xpath("//dd/text()") == [
        ARTICLE[f"field-{name}"] for name in ("author", "year", "title", "journal")
    ]


def test_a_doubt_from_the_parser_shows_until_its_status_is_emptied(ann, library):
    library.write_text("@misc{a, title={T}, parsestatus={review}, parsedoubts={No year was found.}}", encoding="utf-8")
    assert "to be checked" in ann.open("/").text
    assert "To be checked. No year was found." in ann.open("/record?key=a").text
    ann.open("/edit?key=a").press("Continue", {"field-parsestatus": "", "field-parsedoubts": ""}).press("Save")
    assert ("Saved." in ann.text, "To be checked" in ann.text) == (True, False)


def test_an_edit_changes_only_the_fields_that_were_changed(ann, library):
    ann.open("/edit?key=muller1994")
    assert ann.box("field-author") == "Müller, Anna\nBen Okafor"
    assert ann.box("field-title") == r"Tide tables for $\alpha$ waves"
    ann.press("Continue", {"field-year": "1995", "field-shelf": "", "field-volume": "7"}).press("Save")
    assert "Last edited by ann" in ann.text
    assert without_times(library) == LIBRARY.replace("= 1994,", "= {1995},").replace(
        "  shelf   = {B 12}\n", "  volume = {7},\n  edited-by = {ann},\n  edited-at = {TIME},\n"
    )


@pytest.mark.parametrize(
    "entry",
    [
        "@misc{a}",
        "@misc{a,}",
        "@MISC (a, title = {T}, note = {N} )",
        "@misc{ a ,\n\ttitle = {T} % why }\n\t, note = {N} # {M} % last\n}",
        "@misc{a,\n  % note = {N},\n  note = {N},\n  note = {Again},\n  title = {T},,\n}",
        "@online{a, title = {T}, date = {2020-01-02}, empty = {}, url = {https://example.org/~a%20b}}",
    ],
)
def test_entries_of_any_layout_can_be_edited_twice(ann, library, entry):
    library.write_text(f"% before\n{entry}\n% after\n", encoding="utf-8")
    before = {name: value for name, value in entries(library)["a"].items() if not name.startswith("note")}
    for key, title in (("a", "One"), ("b", "Two")):
        ann.open("/edit?key=a").press("Continue", {"key": key, "field-title": title, "field-note": ""}).press("Save")
        assert (before | {"title": title}).items() <= entries(library)[key].items()
        assert "note" not in entries(library)[key]
    assert re.findall("% [a-z]+", without_times(library)) == re.findall("% [a-z]+", f"% before {entry} % after")


@pytest.mark.parametrize(
    ("key", "values", "message"),
    [
        ("muller1994", {}, "Nothing has been changed"),
        ("muller1994", {"field-title": "Open {brace"}, "do not pair up"),
        ("muller1994", {"key": "sea"}, "This key is taken"),
        ("muller1994", {"key": "renamed"}, "Documents that cite the old key"),
        ("sea", {"key": "ocean"}, "because muller1994b refers to it"),
    ],
)
def test_an_edit_with_consequences_says_so(ann, key, values, message):
    assert message in ann.open(f"/edit?key={key}").press("Continue", values).text


@pytest.mark.parametrize(
    ("values", "name", "latex"),
    [
        ({"field-month": "03"}, "month", "March"),
        ({"field-month": "Sept."}, "month", "September"),
        ({"field-month": "März"}, "month", r"M{\"a}rz"),
        ({"field-month": "Spring"}, "month", "Spring"),
        ({"field-year": "in press"}, "year", "in press"),
        ({"field-author": "Lind, A.\nEt al."}, "author", "Lind, A. and others"),
    ],
)
def test_a_date_or_name_that_is_right_anywhere_else_is_saved_without_a_question(ann, library, values, name, latex):
    ann.add({"key": "new"} | values)
    assert entries(library)["new"][name] == latex


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            "@misc{a,\n  title = % why\n  {T},\n  note = % gone\n  {N}\n}",
            "@misc{a,\n  title = % why\n  {U},\n  % gone\n",
        ),
        ("@misc{a,\n  title = {T} # % why\n  {t},\n  note = {5% off}\n}", "@misc{a,\n  title = % why\n  {U},\n"),
        ("@my_type{% why\n a,\n  title = {T}, note = {N}}", "@my_type{% why\n a,\n  title = {U},\n"),
        ("@misc{title = {T},\n  note = {N}}", "@misc{u,title = {U},\n"),
    ],
)
def test_an_edit_keeps_the_comments_inside_an_entry_and_gives_it_a_key(ann, library, before, after):
    library.write_text(before, encoding="utf-8")
    (handle,) = ann.open("/").keys
    ann.open(f"/edit?key={handle}").press("Continue", {"field-title": "U", "field-note": ""}).press("Save")
    assert without_times(library) == after + "  edited-by = {ann},\n  edited-at = {TIME},\n}"
