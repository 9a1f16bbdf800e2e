from dataclasses import replace

import pytest

from docxcite.errors import DocxciteError
from docxcite.formats import bibtex
from docxcite.model import Date, Person, Status
from tests.formats.samples import ARTICLE, THESIS, only, read, work, written

GOOD = "@book{good%d,\n  title = {Tides},\n  year = 1999\n}\n"


def raw_fields(text):
    (record,), problems = bibtex.scan(text, "refs")
    assert problems == []
    return record.fields


@pytest.mark.parametrize(
    ("entry_type", "kind"),
    [
        ("article", "article-journal"), ("book", "book"), ("booklet", "book"), ("conference", "paper-conference"),
        ("inbook", "chapter"), ("incollection", "chapter"), ("inproceedings", "paper-conference"), ("manual", "book"),
        ("mastersthesis", "thesis"), ("misc", "document"), ("phdthesis", "thesis"), ("proceedings", "book"),
        ("techreport", "report"), ("unpublished", "manuscript"), ("online", "webpage"), ("madeup", "document"),
    ],
)  # fmt: skip
def test_an_entry_keeps_its_type_key_fields_and_protected_capitals(entry_type, kind):
    source = (
        f"@{entry_type}{{Key:1/a, author = {{Lee, Ann}}, title = {{The {{B}}altic and \\emph{{DNA}} in $O(n)$}}, "
        "organization = {Port Board}, number = {4}, year = 1999, month = mar, shelf-mark = {{QA} 76 \\& co}}"
    )
    reference = only("bibtex", source)
    assert (reference.type, reference.fields["title"]) == (kind, "The Baltic and DNA in O(n)")
    again = written("bibtex", reference)
    assert again.startswith(f"@{entry_type}{{Key:1/a,") and "month = mar," in again
    assert raw_fields(again) == raw_fields(source)


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"M{\"u}ller M\"uller M\"{u}ller", "Müller Müller Müller"),
        (
            r"Fran\c{c}ois \c Cay Dvo\v{r}\'ak Erd\H{o}s Garc\'{\i}a Mart\'\i n",
            "François Çay Dvořák Erdős García Martín",
        ),
        (r"{\ss} Stra\ss e {\L}\'od\'z \AA ngstr{\o}m Nguy{\~{\^e}}n", "ß Straße Łódź Ångstrøm Nguyễn"),
        (r"R\&D 5\% \#1 a\_b \$3", "R&D 5% #1 a_b $3"),
        ("``Quoted'' 1--2 a---b J.~R.", "“Quoted” 1–2 a—b J. R."),
        (r"{\it Salmo} \textbf{bold} {\noopsort{a}}x", "Salmo bold x"),
        (r"$\alpha$-helix H$_2$O CO\textsubscript{2} $x^{-1}$ 5$^\circ$C", "α-helix H₂O CO₂ x⁻¹ 5°C"),
        (r"\textcolor{red}{Hot} $\frac{1}{2}$ \swap{a}{b} \emph{c}{D}", "Hot 1/2 a b cD"),
        ("US$ 5 or US$ 6", "US$ 5 or US$ 6"),
        (r"see \url{http://a.org/~b_c--d} \mycommand", r"see http://a.org/~b_c--d \mycommand"),
        ("two\n    lines", "two lines"),
    ],
)
def test_latex_is_read_as_it_prints(latex, text):
    assert bibtex.to_unicode(latex) == text


@pytest.mark.parametrize(
    ("title", "latex"),
    [
        ("Ferries of the Baltic in winter", "Ferries of the {Baltic} in winter"),
        ("Ferries Between Ports and mRNA", "Ferries Between Ports and {mRNA}"),
        ("Tolls near Århus & Örebro", r"Tolls near {{\AA}rhus} \& {{\"O}rebro}"),
    ],
)
def test_a_typed_title_gets_braces_around_the_capitals_that_matter(title, latex):
    assert raw_fields(written("bibtex", work(title=title)))["title"] == latex


@pytest.mark.parametrize(
    ("latex", "people"),
    [
        ("Ann B. Lee AND Ludwig van der Berg", [Person("Lee", "Ann B."), Person("van der Berg", "Ludwig")]),
        ("King, Jr., M. L. and Ford, H., III", [Person("King", "M. L.", "Jr."), Person("Ford", "H.", "III")]),
        ("Martin Luther King, Jr.", [Person("King", "Martin Luther", "Jr.")]),
        ("{Barnes and Noble, Inc.} and Plato", [Person(literal="Barnes and Noble, Inc."), Person("Plato")]),
        (r"J.~{\'E}mile {Da Costa} and I. Mu\~noz", [Person("Da Costa", "J. Émile"), Person("Muñoz", "I.")]),
        ("family=Berg, given=Ann, prefix=van", [Person("van Berg", "Ann")]),
    ],
)
def test_names_are_split_as_bibtex_splits_them(latex, people):
    reference = only("bibtex", f"@book{{a, author = {{{latex} and others}}}}")
    assert (list(reference.names["author"]), reference.et_al) == (people, {"author"})


def test_strings_concatenation_comments_and_parentheses_are_understood():
    reference = only(
        "bibtex",
        '% @book{old, title = {Commented out}}\nWrite to me@home (any time).\n@STRING(j = "Journal of ")\n'
        '@comment{@book{no, title = {No}}}\n@preamble{"\\def\\x{y}"}\n'
        '@Article(a,\n % a remark\n TITLE = "Say {"}hi{"} M\\"uller", Journal = J # {Tides} # " " # 2,\n'
        ' month = jul # "~4", year = 2001,)',
    )
    assert reference.fields == {"title": 'Say "hi" Müller', "container-title": "Journal of Tides 2"}
    assert reference.issued == Date(2001, 7, 4)
    assert written("bibtex", reference).startswith("@preamble{{\\def\\x{y}}}")


def test_a_year_and_month_are_written_as_they_were_until_the_date_is_changed():
    source = '@book{a, year = {{\\noopsort{b}}1973}, month = "10~" # jan}'
    reference = only("bibtex", source)
    assert (reference.issued, raw_fields(written("bibtex", reference))) == (Date(1973, 1, 10), raw_fields(source))
    assert raw_fields(written("bibtex", replace(reference, issued=Date(1980)))) == {"year": "1980"}


def test_initials_are_spaced_so_that_a_style_keeps_them_all_unless_they_came_from_bibtex():
    assert raw_fields(written("bibtex", work(authors=["Ahn, Y.K."])))["author"] == "Ahn, Y. K."
    assert raw_fields(written("bibtex", only("bibtex", "@misc{a, author = {Ahn, Y.K.}}")))["author"] == "Ahn, Y.K."


def test_a_crossref_hands_down_the_volumes_fields_but_not_its_doi():
    paper, volume = read(
        "bibtex",
        "@inproceedings{a, title = {Buoys}, crossref = {Vol}}\n"
        "@proceedings{vol, title = {Signals}, editor = {Lee, A.}, year = 1997, doi = {10.1/v}, crossref = {a}}",
    ).references
    assert (paper.fields, paper.issued.year) == ({"title": "Buoys", "container-title": "Signals"}, 1997)
    assert paper.names == volume.names
    assert " crossref = {Vol}" in written("bibtex", paper, volume)
    assert " crossref" not in written("bibtex", paper)


def test_biblatex_fields_are_read_and_written_under_each_dialects_names():
    reference = only(
        "biblatex",
        "@article{a, title = {Tides}, subtitle = {A study}, journaltitle = {Sea}, location = {Malmö}, "
        "date = {2020-03-04}, urldate = {2021-01-02}, eprint = {2001.00001}, eprinttype = {arxiv}, "
        "entrysubtype = {newspaper}}",
    )
    assert (reference.type, reference.fields["title"]) == ("article-newspaper", "Tides: A study")
    assert (reference.issued, reference.accessed) == (Date(2020, 3, 4), Date(2021, 1, 2))
    classic = {"journal": "Sea", "address": 'Malm{\\"o}', "year": "2020", "day": "4", "archiveprefix": "arXiv"}
    assert classic.items() <= raw_fields(written("bibtex", reference)).items()
    modern = {"journaltitle": "Sea", "location": "Malmö", "date": "2020-03-04", "eprinttype": "arXiv"}
    assert modern.items() <= raw_fields(written("biblatex", reference)).items()


@pytest.mark.parametrize(
    ("broken", "cause"),
    [
        ("@book{bad,\n  title = {Open,\n  year = 1999\n}\n", "braces do not pair up"),
        ("@book{bad,\n  title = {Shut}},\n  year = 1999\n}\n", "braces do not pair up"),
        ("@book{bad,\n  title = {A}\n  year = 1999\n}\n", "a comma is missing before line 7"),
        ('@book{bad,\n  title = "Open,\n  year = 1999\n}\n', "line 6 is not of the form"),
        ("@book{bad,\n  title {A},\n}\n", "line 6 is not of the form"),
        ("@book{bad\n  title = {A},\n}\n", "a comma is missing before line 6"),
        ("@book bad,\n  title = {A},\n}\n", "braces do not pair up"),
        ("@book{bad,\n  title = " + "{" * 40 + "}" * 40 + "}\n", "line 6"),
    ],
)
def test_a_broken_entry_is_reported_with_its_line_and_the_rest_load(broken, cause):
    references, (problem,) = read("bibtex", GOOD % 1 + broken + GOOD % 2)
    assert [reference.key for reference in references] == ["good1", "good2"]
    assert (problem.line, problem.text) == (5, broken.strip())
    assert cause in str(problem)


def test_strings_that_double_at_every_step_are_refused():
    strings = "@string{s0 = {xx}}\n" + "".join(f"@string{{s{n + 1} = s{n} # s{n}}}\n" for n in range(60))
    with pytest.raises(DocxciteError, match="refs: its @string definitions expand"):
        read("bibtex", strings + GOOD % 1)


def test_an_undefined_string_or_muddled_names_send_the_entry_to_review():
    macro = only("bibtex", "@article{a, journal = jacm}")
    assert macro.status is Status.REVIEW and "journal = jacm," in written("bibtex", macro)
    assert only("bibtex", "@book{a, author = {A. Lee, B. Okafor, C. Berg}}").status is Status.REVIEW


def test_a_repeated_field_or_key_loses_nothing():
    references, _ = read("bibtex", "@book{a, note = {One}, note = {Two}}\n@book{A, title = {B}}")
    text = written("bibtex", *references)
    assert "{One}" in text and "{Two}" in text and "@book{A-2," in text


def test_the_typed_text_is_in_a_comment_field():
    assert raw_fields(written("bibtex", ARTICLE))["comment"] == ARTICLE.original


def test_an_edit_wins_over_what_was_read():
    reference = only("bibtex", "@phdthesis{a, title = {On {DNA}}, school = {U}}").with_field("title", "On RNA")
    text = written("bibtex", replace(reference, type="report"))
    assert text.startswith("@techreport") and "{On {RNA}}" in text and "institution = {U}" in text


def test_a_masters_thesis_is_not_called_a_doctorate_and_cyrillic_names_give_usable_keys():
    assert written("bibtex", THESIS.with_field("genre", "MSc dissertation")).startswith("@mastersthesis{ivanov2016,")


def test_an_unknown_field_cannot_break_out_of_its_entry():
    reference = work(title="T", key="a b,}", extra={"bibtex:x y": "}}\n@book{evil, title={E"})
    assert only("bibtex", written("bibtex", reference)).key == "a-b-"
