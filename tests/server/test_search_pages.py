import pytest

from docxcite.formats import registry
from docxcite.server.pages import ticked


@pytest.mark.parametrize(
    ("address", "keys"),
    [
        ("/?q=okafor+1994", ["muller1994"]),
        ("/?q=Muller&in=author", ["muller1994", "muller1994b", "sea"]),
        ("/?q=coastal&in=journal", ["muller1994"]),
        ("/?q=coastal&in=journal&whole_field=on", []),
        ("/?q=2010&in=year_from", ["muller1994b", "sea"]),
        ("/?q=1951&in=year_to", ["gull0", "gull1"]),
        ("/advanced?author=Gull&title=5&whole_words=on", ["gull5"]),
        ("/advanced?book_title=symposium&author=berg+and+muller", ["muller1994b"]),
        ("/advanced?title=reefs&match_case=on", []),
        ("/?q=birds&page=99", [f"gull{n}" for n in range(50, 60)]),
    ],
)
def test_a_search_lists_these_records(guest, address, keys):
    assert guest.open(address).keys == keys


def test_titles_with_only_some_of_the_words_are_set_apart(guest):
    guest.open("/advanced").press("Search", {"title": "tide tables reefs NOT birds"})
    assert guest.text.index("With some of the title words") < guest.text.index("Tide tables for")
    guest.press("Search", {"title": "birds 59"})
    assert guest.text.index("Birds, part 59") < guest.text.index("With some") < guest.text.index("Birds, part 0")


def test_results_can_be_narrowed_again_and_again(guest):
    guest.open("/?q=birds").press("Narrow", {"narrow": "196"})
    assert len(guest.keys) == 10
    address, _ = guest.request_for("Narrow")
    assert guest.open(address + "&narrow=gull13").keys == ["gull13"]


def test_a_bad_year_is_explained_and_the_form_keeps_its_text(guest):
    guest.open("/advanced?year_from=soon&author=Berg")
    assert (guest.status, guest.box("author")) == (400, "Berg")
    assert '"soon" is not a year' in guest.text


def test_ticks_last_across_pages_and_searches_without_a_script(guest, new_client):
    guest.open("/?q=birds").press("Next", ticks=["gull3"]).press("Previous", ticks=["gull30"])
    assert guest.page.xpath("//input[@checked]/@value") == ["gull3"]
    guest.open("/?q=reefs").press("Show, download", ticks=["muller1994b"])
    assert guest.keys == ["gull3", "gull30", "muller1994b"]
    assert guest.press("Save ticks", {"tick": "gull30"}).keys == ["gull30"]
    assert new_client().open("/ticked").keys == []
    assert "Nothing is ticked" in guest.press("Clear all").text


def test_tick_all_takes_every_page_up_to_the_limit(guest, monkeypatch):
    assert "Ticked (60)" in guest.open("/?q=birds").press("Tick all").text
    monkeypatch.setattr(ticked, "MAX_TICKS", 61)
    assert "At most 61" in guest.open("/").press("Tick all").text


def test_ticked_records_show_as_bibtex_that_stands_alone(guest):
    guest.open("/").press("Save ticks", ticks=["muller1994", "muller1994b"]).open("/ticked/bibtex")
    for part in ("journal = {Coastal Studies}", r"$\alpha$", "shelf = {B 12}", "booktitle = {Sea Symposium}"):
        assert part in guest.text
    assert "gull" not in guest.text


@pytest.mark.parametrize("name", registry.SHIPPED)
def test_ticked_records_download_in_every_format(guest, name):
    guest.open("/").press("Show, download", ticks=["muller1994", "gull2"]).press("Download", {"format": name})
    assert guest.reply.headers["Content-Disposition"].startswith("attachment; filename=")
    references = registry.by_name(name).read(guest.reply.data, "download").references
    assert [reference.creators[0].family for reference in references] == ["Müller", "Gull"]


def test_records_that_share_a_key_are_kept_apart(guest, library):
    library.write_text("@misc{a, title={First}}\n@misc{a, title={Second}}\n@misc{, title={Third}}", encoding="utf-8")
    guest.open("/")
    guest.press("Show, download", ticks=guest.keys[1:])
    assert ["First" in guest.text, "Second" in guest.text, "Third" in guest.text] == [False, True, True]


@pytest.mark.parametrize("address", ["/", "/advanced?text=reefs", "/ticked", "/add", "/edit?key=sea", "/sign-in"])
def test_every_page_has_one_heading_unique_ids_and_a_label_on_every_control(ann, address):
    page = ann.open("/").press("Tick all").open(address).page
    assert len(page.xpath("//h1")) == 1
    assert len(page.xpath("//@id")) == len(set(page.xpath("//@id")))
    for control in page.xpath("//input[not(@type='hidden')] | //select | //textarea"):
        assert control.label is not None or control.get("aria-label") or control.getparent().tag == "label"
