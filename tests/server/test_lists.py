from tests.server.support import LIBRARY, THREE_REFERENCES, entries

FIRST = THREE_REFERENCES.splitlines()[0]
ODD = "something about puffins & 50% of terns"


def paste(client, text):
    return client.open("/add").press("Fill in", {"pasted": text})


def chosen(client):
    return client.page.xpath("//input[contains(@name, '-add')][@checked]/@name")


def test_a_reference_on_two_lines_is_one(ann):
    assert paste(ann, FIRST.replace(" of ", " of\n")).box("field-journal") == "Journal of Dunes"


def test_duplicates_in_the_library_and_in_the_list_are_pointed_out_and_unticked(ann, library):
    paste(ann, THREE_REFERENCES + FIRST.replace("Sand in motion", "Sand in Motion"))
    assert chosen(ann) == ["0-add", "2-add"]
    assert "the same work as number 1" in ann.text
    click = ann.request_for("Add the ticked")
    assert [ann.open(*click).keys for _ in range(2)] == [["okafor2019", "berg2021"]] * 2
    assert (library.read_text(encoding="utf-8").startswith(LIBRARY), len(entries(library))) == (True, 65)


def test_a_doubt_that_is_not_settled_goes_into_the_file_with_the_typed_text(ann, site):
    paste(ann, f"1. {FIRST}\n2. {ODD}\n3. {ODD} again")
    address, pairs = ann.request_for("Add the ticked")
    ann.open(address, [*pairs, ("2-checked", "on"), ("2-add", "on")])
    (left,) = site.store.current().unchecked
    assert (len(ann.keys), left.reference.original) == (3, f"2. {ODD}")


def test_records_keep_their_keys_unless_those_are_taken(ann, library):
    paste(
        ann, "@misc{sea, title={One}} @misc{own, title={On $x^2$}} @misc{own, title={Three}} @misc{, title={One more}}"
    )
    assert "cannot have the key sea, so it gets one." in ann.text
    assert ann.press("Add the ticked").keys == ["one", "own", "three", "one-2"]
    assert entries(library)["own"]["title"] == "On $x^2$"


def test_an_error_in_one_adds_none_and_keeps_the_corrections(ann, library):
    paste(ann, "@misc{a, title={On $x^2$}} @misc{b, title={B}}")
    ann.press("Add the ticked", {"0-field-title": "On ${x$", "1-field-year": "1999"})
    assert ("do not pair up" in ann.text, ann.box("1-field-year")) == (True, "1999")
    assert library.read_text(encoding="utf-8") == LIBRARY


def test_a_biblatex_library_gets_biblatex_fields(ann, library):
    library.write_text("@online{a, title={T}, date={2020}}", encoding="utf-8")
    paste(ann, THREE_REFERENCES).press("Add the ticked")
    assert {"date", "journaltitle"} <= entries(library)["berg2021"].keys()
    assert {"field-date", "field-journaltitle"} <= set(ann.open("/add").page.xpath("//input/@name"))
