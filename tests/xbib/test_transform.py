import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from docxcite.errors import DocxciteError
from tests.conftest import ROOT
from tests.xbib.scripts import records, run, run_once

MESSY = (ROOT / "fixtures" / "messy.bib").read_text(encoding="utf-8")
ONE = '@Book{k, title = {Salt "and" M\\"uller}, year = 2009, note = "a {"} b" # jan}'


@pytest.mark.parametrize(
    ("items", "expected"),
    [
        ("", '    title = {Salt "and" M\\"uller},\n    year = 2009,\n    note = "a {"} b" # jan,'),
        (
            "set indentation to (tab, 1), set string_identifier to braces, disable last_comma",
            '\ttitle = {Salt "and" M\\"uller},\n\tyear = 2009,\n\tnote = {a {"} b} # jan',
        ),
        (
            "set indentation to (space, 1), set string_identifier to quotes",
            ' title = "Salt {"}and{"} M{\\"u}ller",\n year = 2009,\n note = "a {"} b" # jan,',
        ),
        (
            "set line_wrap to 27",
            '    title = {Salt "and"\n        M\\"uller},\n    year = 2009,\n    note = "a {"} b" # jan,',
        ),
    ],
)
def test_format_lays_an_entry_out(items, expected):
    assert run(f"go format ({items});", ONE).after == f"@Book{{k,\n{expected}\n}}\n"


def test_a_script_of_every_construct_that_the_published_tool_describes_runs():
    script = """go format (set indentation to (tab, 1), set string_identifier to quotes, set line_wrap to 25):
        go order(action filter ('saltKey', 'tide-book'), enable sort);
        go content(action change_type ('book', 'article'), action rename_key ('tide-book', 'tides'),
            action blind 'saltKey', enable remove_duplicates);
        field ('author','editor') (abbreviate, flip_name); field 'title' capitalise;"""
    bib = "@book{tide-book, author = {Ada King}, title = {tides of the far north}}\n"
    bib += "@misc{saltKey, year = 2009}\n@misc{other,}"
    assert run(script, bib).after == (
        '@misc{saltKey,\n\tyear = "Anonymous",\n}\n'
        '@article{tides,\n\tauthor = "King, A.",\n\ttitle = "Tides of the\n\t\tFar North",\n}\n'
    )


def test_wrapping_leaves_links_and_paragraphs_whole():
    bib = "@misc{k, url = {https://a.test/one two three}, abstract = {one two three\n\n four @five}}"
    lines = run("go format (set line_wrap to 20);", bib).after.split("\n")[1:-2]
    assert [line.strip() for line in lines] == [
        "url = {https://a.test/one two three},", "abstract = {one", "two three", "", "four @five},",
    ]  # fmt: skip


def test_an_empty_script_changes_nothing_but_spacing_and_last_commas():
    def marks(text):
        return "".join(text.split()).replace(",}", "}")

    odd = '\nLoose text by me@a.test\n% @misc{old, a = 1}\n@misc(p, % why\n ee = {1}, ee = "M\\"u"\n % end\n) % after\n'
    assert marks(run("", MESSY + odd).after).replace('",%end', '"%end') == marks(MESSY + odd)
    assert "{Two lines,\n      kept as they are.}" in run("", MESSY).after


def test_the_text_between_entries_stays_to_the_byte():
    bib = "Notes  by me\n\n\n@misc{a,\n}  \n\n%%  Part two \n\n@STRING( j =\n  {J} )\n@misc{b,\n}\n"
    assert run("", bib).after == bib


@pytest.mark.parametrize(
    ("broken", "cause"),
    [
        ("@misc{b,\n title = {Salt,\n year = 1}", "its braces do not pair up"),
        ("@misc{b,\n title = {Salt}\n year = 1}", "a comma is missing before line 4"),
        ('@misc{b,\n title = "Salt}', "line 3 is not of the form"),
        ("@string{b}", "line 2 is not of the form"),
    ],
)
def test_a_broken_entry_is_reported_and_kept_while_the_rest_are_cleaned(broken, cause):
    result = run("field 'note' remove;", f"@misc{{a, note = 1}}\n{broken}\n@misc{{c, note = 1}}")
    assert result.after == f"@misc{{a,\n}}\n{broken}\n@misc{{c,\n}}\n"
    assert result.faults[0].startswith("in.bib, line 2: ") and cause in result.faults[0]


def test_sorting_ignores_case_and_keeps_strings_above_and_comments_beside_their_entries():
    result = run("go order (enable sort);", MESSY)
    assert list(records(result)) == ["alvarez", "Brandt", "icls18", "okafor-again", "okafor14"]
    assert records(result)["alvarez"]["publisher"].startswith("John Wiley")
    assert result.after.startswith("% Encoding") and "% Read this one first.\n@Article{okafor14," in result.after


def test_sorting_keeps_each_meaning_of_a_string_that_is_defined_twice():
    bib = "@string{j = {One}} @misc{b, note = j} @string{j = {Two}} @misc{a, note = j}"
    assert records(run("go order (enable sort);", bib)) == {"a": {"note": "Two"}, "b": {"note": "One"}}


def test_sorting_warns_when_a_parent_moves_above_its_child():
    assert "\\nocite{a}" in run("go order (enable sort);", "@misc{b, crossref = {a}} @misc{a,}").notes[0]


def test_a_filter_keeps_parents_and_comments_and_warns_of_unknown_keys():
    result = run("go order (action filter ('Brandt', 'alvares'));", MESSY)
    assert list(records(result)) == ["Brandt", "icls18"]
    assert "% Read this one first." in result.after and "@preamble" in result.after
    assert result.notes == ['s.xbib, line 1, column 36: no entry has the key "alvares". Did you mean "alvarez"?']


def test_keys_in_a_script_are_those_of_the_input():
    script = """go content (action rename_key ('icls18', 'lagoons'), action rename_key ('alvarez', 'ea'),
        action change_type ('BOOK', 'manual'), action blind 'alvarez');
        go order (action filter ('Brandt', 'alvarez'));"""
    result = run(script, MESSY)
    assert list(records(result)) == ["Brandt", "ea", "lagoons"]
    assert records(result)["Brandt"]["crossref"] == "lagoons"
    assert records(result)["ea"] == dict.fromkeys(("author", "title", "publisher", "year"), "Anonymous")
    assert "@manual{ea," in result.after and "key icls18 -> lagoons" in result.notes


@pytest.mark.parametrize(
    ("pairs", "keys"), [("b, c, a, b", ["b", "c"]), ("a, x, x, y", ["y", "b"]), ("a, A", ["A", "b"])]
)
def test_renames_may_follow_one_another(pairs, keys):
    assert list(records(run(f"go content (action rename_key ({pairs}));", "@misc{a,} @misc{b,}"))) == keys


def test_a_rename_reaches_the_citations_in_notes():
    bib = r"@misc{a,} @misc{b, note = {Like a, see \citep[a][]{c, a} and \emph{a}.}}"
    result = run("go content (action rename_key (a, z));", bib)
    assert records(result)["b"]["note"] == r"Like a, see \citep[a][]{c, z} and \emph{a}."


def test_a_rename_to_a_key_in_use_is_refused():
    with pytest.raises(DocxciteError, match=r"column 35: .* already another entry's key"):
        run("go content (action rename_key (a, B));", "@misc{a,} @misc{b,}")


def test_generated_keys_follow_the_authors_and_clashes_get_letters():
    authors = ["Ada King", "King, B.", "C. King", r"J\"org M\"uller and van der Berg, J.", "A Roy and B Li and C Wu",
               "A Roy and others", "{Tide Team}", "Иванов, Иван", "王, 芳"]  # fmt: skip
    bib = "".join(f"@misc{{k{n}, author = {{{name}}}, year = 2020}}" for n, name in enumerate(authors))
    bib += "@book{e, editor = {Per Lind}, date = {2019-03}} @misc{t, title = {Tides}, crossref = {E}} @misc{bare,}"
    found = records(run("go content (enable generate_keys);", bib))
    assert " ".join(found) == (
        "king-2020 king-2020a king-2020b muller-vanderberg-2020 roy-etal-2020 roy-etal-2020a tideteam-2020 "
        "ivanov-2020 王-2020 lind-2019 lind-2019a bare"
    )
    assert found["lind-2019a"]["crossref"] == "lind-2019"


def test_a_work_without_people_is_named_after_its_title():
    bib = "@book{k, title = {The Tide Tables}, year = 2003}"
    assert list(records(run("go content (enable generate_keys);", bib))) == ["tide-2003"]


def test_a_new_entry_never_takes_a_key_that_was_generated_before():
    bib = "@misc{new, author = {A Roy}, year = 2020} @misc{roy-2020, author = {B Roy}, year = 2020}"
    assert list(records(run("go content (enable generate_keys);", bib))) == ["roy-2020a", "roy-2020"]


def test_a_blinded_entry_gives_nothing_away():
    after = run(
        "go content (action blind (Brandt, okafor14), enable generate_keys); go order (action filter (Brandt));", MESSY
    ).after
    assert after.count("@inproceedings{anonymous") == 1 and "brandt" not in after.lower() and "Lagoon" not in after


def test_duplicates_are_merged_with_the_conflict_kept_and_the_keys_reported():
    result = run(
        "go content (enable remove_duplicates);", MESSY + "@misc{c, title = {Data}, crossref = {okafor-again}}"
    )
    merged = records(result)["okafor14"]
    assert (merged["number"], merged["pages"], merged["conflict-pages"]) == ("3", "153--160", "153--169")
    assert merged["title"] == "Tidal mixing in shallow {Baltic} lagoons" and "journal = jcp," in result.after
    assert records(result)["c"]["crossref"] == "okafor14" and "key okafor-again -> okafor14" in result.notes


@pytest.mark.parametrize(("field", "values"), [("doi", ("10.5555/a", "10.5555/b")), ("edition", (2, 3))])
def test_two_works_that_a_script_makes_look_alike_survive_a_second_run(field, values):
    entry = "@book{{k{}, author = {{A Roy}}, title = {{Tides}}, year = 2020, {} = {{{}}}}}"
    bib = "".join(entry.format(number, field, value) for number, value in enumerate(values))
    result = run(f"go content (enable remove_duplicates); field {field} remove;", bib)
    assert [fields["distinct"] for fields in records(result).values()] == ["k0-1", "k0-1"]
    assert "Now looks like k0" in result.notes[0]


def test_a_doubtful_duplicate_stays_and_is_named():
    entry = "@article{{k{0}, author = {{A Roy}}, title = {{Tidal mixing in shallow northern lagoons}}, year = {0}}}\n"
    result = run("go content (enable remove_duplicates);", entry.format(2020) + entry.format(2021))
    assert result.notes == ["k2021 (line 2): May be the same work as k2020 (line 1). Both stay."]
    assert result.entries_after == 2


def test_an_entry_merged_with_its_own_parent_does_not_refer_to_itself():
    bib = "@book{a, crossref = {b}} @book{b, author = {A Roy}, title = {Tides}, year = 2020}"
    assert records(run("go content (enable remove_duplicates);", bib)) == {
        "a": {"author": "A Roy", "title": "Tides", "year": "2020"}
    }


def test_the_duplicate_that_a_filter_names_keeps_its_key_and_gains_the_fuller_values():
    found = records(run("go content (enable remove_duplicates); go order (action filter 'okafor-again');", MESSY))
    assert list(found) == ["okafor-again"]
    assert found["okafor-again"]["journal"] == "Journal of Coastal Physics"


@pytest.mark.parametrize(
    ("kind", "before", "after"),
    [
        ("doi", "url = {http://dx.doi.org/10.5555/a%2Fb}, urldate = {2020}", {"doi": "10.5555/a/b"}),
        ("doi", "url = {https://a.test}", {"url": "https://a.test"}),
        ("doi", "url = {https://a.test}, doi = {doi:10.5555/a}", {"doi": "10.5555/a"}),
        (
            "doi",
            "url = {https://doi.org/10.5555/b}, doi = {10.5555/a}",
            {"url": "https://doi.org/10.5555/b", "doi": "10.5555/a"},
        ),
        ("url", r"doi = {10.5555/a\_<1>}", {"url": "https://doi.org/10.5555/a_%3C1%3E"}),
        ("url", "doi = {10.5555/a}, url = {https://a.test}", {"url": "https://a.test"}),
    ],
)
def test_prefer_uri_leaves_one_link(kind, before, after):
    assert records(run(f"go content (set prefer_uri to {kind});", f"@misc{{k, {before}}}"))["k"] == after


def test_validate_reports_each_fault_with_its_entry_and_line():
    assert run("go content (enable validate);", MESSY).faults == []
    bib = "@article{a, author = {A Roy}, title = {}, journal = jx, doi = {1}}\n"
    bib += "@misc{A, crossref = {b}, ee = 1, ee = 2}"
    assert run("go content (enable validate);", bib).faults == [
        "a (line 1): @article needs title.",
        "a (line 1): @article needs year.",
        "a (line 1): No @string defines jx.",
        'a (line 1): "1" is not a DOI, which looks like 10.1000/abc123.',
        "a (line 1): Another entry has the same key.",
        "A (line 2): ee is given more than once.",
        "A (line 2): Title is missing.",
        "A (line 2): Another entry has the same key.",
        'A (line 2): It refers to "b", which no entry has as its key.',
    ]


def test_a_field_that_is_near_a_real_one_gets_a_warning():
    assert run("field ('titel', 'shelf') remove;", ONE).notes == [
        's.xbib, line 1, column 8: no entry has the field "titel". Did you mean "title"?'
    ]


COMMANDS = [
    *(f"go format ({item});" for item in ("set line_wrap to 30", "set string_identifier to quotes")),
    "go format (disable last_comma);",
    *(f"go order ({item});" for item in ("enable sort", "action filter (Brandt, alvarez, okafor-again)")),
    *(f"go content (enable {flag});" for flag in ("remove_duplicates", "generate_keys")),
    *(f"go content (action {item});" for item in ("blind Brandt", "prefer_uri doi", "rename_key (alvarez, ea)")),
    *(f"field (author, title, journal, booktitle, publisher) {action};"
      for action in ("abbreviate", "flip_name", "declutter", "capitalize", "lowercase")),
    "field (year, pages) remove;",
]  # fmt: skip


@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(st.lists(st.sampled_from(COMMANDS), unique=True, min_size=2, max_size=10))
def test_a_second_run_of_any_mix_of_commands_changes_nothing(commands):
    once = run_once("\n".join(commands), MESSY).after
    assert run_once("\n".join(commands), once).after == once


@pytest.mark.parametrize(
    ("bib", "faults"),
    [
        ("@misc{title = {Tides}}", ["It has no key, so it cannot be cited."]),
        ('@misc{a, title = {Tides}, year = 2020, month = feb # "~30"}', ["There is no day 30 in month 2."]),
        ("@manual{a, title = {Tides}, author = {A Roy}}", ["Date is missing."]),
        ("@book{a, title = {Tides}, year = 2020}", ["@book needs author or editor.", "@book needs publisher."]),
        ("@xdata{a, publisher = {Port}}", []),
        ("@misc{a, title = {Tides}, parsestatus = {review}, parsedoubts = {This may be two entries.}}", []),
    ],
)
def test_validate_says_each_thing_once(bib, faults):
    assert [fault.partition("): ")[2] for fault in run("go content (enable validate);", bib).faults] == faults
