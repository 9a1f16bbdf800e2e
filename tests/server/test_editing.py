import re

import pytest

from docxcite.formats import bibtex
from tests.server.support import ARTICLE, LIBRARY, entries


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


@pytest.mark.parametrize("pasted", [" ", "@misc{a, title={A", "@misc{a, title={A}}\n" * 301, "x " * 50_001], ids=len)
def test_pasting_nothing_broken_bibtex_or_too_much_is_explained(ann, pasted):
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


def edit(client, library, entry, values):
    library.write_text(entry, encoding="utf-8")
    address, pairs = client.open("/edit?key=a").request_for("Continue", values)
    return client.open(address, [*pairs, ("overrule", "on")])


def own(library):
    return {name: value for name, value in entries(library)["a"].items() if not name.startswith("edited-")}


@pytest.mark.parametrize(
    ("kind", "name"),
    [
        ("book", "location"),
        ("phdthesis", "institution"),
        ("inproceedings", "eventtitle"),
        ("article", "issue"),
        ("online", "accessed"),
        ("book", "origyear"),
    ],
)
def test_a_value_has_one_box_whatever_the_file_calls_it(ann, library, kind, name):
    edit(ann, library, f"@{kind}{{a, title={{T}}, {name}={{1999}}}}", {f"field-{name}": "2001"}).press("Save")
    assert own(library) == {"title": "T", name: "2001"}
    assert ann.open("/edit?key=a").page.get_element_by_id(f"field-{name}").label.text != name


def test_a_year_that_the_date_would_hide_is_refused(ann, library):
    both = "@misc{a, title={T}, date={2019}, year={2019}}"
    assert "also has “date”" in edit(ann, library, both, {"field-year": "2020"}).text
    ann.press("Continue", {"field-year": "", "field-date": "2020"}).press("Save")
    assert own(library) == {"title": "T", "date": "2020"}


@pytest.mark.parametrize(
    ("entry", "kind", "fields"),
    [
        ("@article{a, journal={On $x$}}", "incollection", {"booktitle": "On $x$"}),
        ("@inproceedings{a, booktitle={C}, date={2020}}", "article", {"journaltitle": "C", "date": "2020"}),
        ("@techreport{a, institution={U}}", "phdthesis", {"school": "U"}),
        ("@phdthesis{a, school={U}, type={Thesis}}", "book", {"publisher": "U"}),
        ("@article{a, journal={J}, entrysubtype={magazine}}", "misc", {"howpublished": "J"}),
        ("@inproceedings{a, booktitle={C}, journal={J}}", "article", {"booktitle": "C", "journal": "J"}),
    ],
)
def test_values_move_with_the_type_and_overwrite_nothing(ann, library, entry, kind, fields):
    edit(ann, library, entry, {"type": kind}).press("Back").press("Show this type")
    address, pairs = ann.request_for("Continue")
    ann.open(address, [*pairs, ("overrule", "on")]).press("Save")
    assert own(library) == fields


@pytest.mark.parametrize(
    ("typed", "latex"),
    [
        ("Centers for Disease Control and Prevention", "{Centers for Disease Control and Prevention}"),
        ("University of California, Berkeley", "{University of California, Berkeley}"),
        ("World Health Organization; Ann Church", "{World Health Organization} and Ann Church"),
        ("{Ports; Harbours}", "{Ports; Harbours}"),
        ("Ann Lind and Bo Berg", "Ann Lind and Bo Berg"),
    ],
)
def test_organisations_stay_whole_and_people_do_not(ann, library, typed, latex):
    ann.add({"key": "new", "field-author": typed})
    assert entries(library)["new"]["author"] == latex
    assert "LaTeX" not in ann.open("/edit?key=new").text


@pytest.mark.parametrize("line", ["Marks and Spencer", "RCH Lim"])
def test_a_line_that_may_be_an_organisation_or_people_is_asked_about(ann, line):
    assert "another way" in ann.open("/add").press("Continue", ARTICLE | {"field-author": line}).text


def test_people_whose_lines_were_left_alone_stay_as_they_were(ann, library):
    edit(ann, library, "@misc{a, author={Jane Council}}", {"field-author": "Jane Council\nBerg, Bo"}).press("Save")
    assert own(library) == {"author": "Jane Council and Berg, Bo"}


def test_an_empty_key_is_made_afresh_when_the_record_is_saved(ann, new_client, library):
    ann.open("/add").press("Continue", ARTICLE).press("Back")
    assert ann.box("key") == ""
    ann.press("Continue")
    new_client().sign_in("bob").add({"field-title": "Another"})
    assert "Saved. Its key is nunez2021-2." in ann.press("Save").text
    ann.open("/edit?key=nunez2021").press("Continue", {"key": "", "field-volume": "2"}).press("Save")
    assert entries(library)["nunez2021"]["volume"] == "2"


def test_a_correction_of_an_entry_that_could_not_be_read_reaches_the_downloads(ann, library):
    failed = "@misc{a, title={odd text}, comment={odd text}, parsestatus={failed}, parsedoubts={No title.}}"
    edit(ann, library, failed, {"field-title": "Puffins"}).press("Save").press("Tick")
    assert "title = {Puffins}" in ann.open("/ticked/bibtex").text


def test_two_versions_of_a_box_can_be_plain_text_and_latex(ann, new_client, library):
    ann.open("/edit?key=muller1994")
    new_client().sign_in("bob").open("/edit?key=muller1994").press("Continue", {"field-title": "R\\&D"}).press("Save")
    ann.press("Continue", {"field-shelf": "C"}).press("Continue").press("Save")
    fields = entries(library)["muller1994"]
    assert (fields["title"], fields["shelf"]) == (r"R\&D", "C")


def test_an_entry_keeps_line_ends_that_differ_from_the_files(ann, library):
    library.write_bytes(b"% top\r\n@misc{a,\n  title = {T},\n}\r\n")
    ann.open("/edit?key=a").press("Continue", {"field-title": "U"}).press("Save")
    assert library.read_bytes().count(b"\r") == 2
