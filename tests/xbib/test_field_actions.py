import shutil

import pytest

from docxcite.errors import DocxciteError
from docxcite.text.abbreviations import Abbreviations, add_abbreviation, user_table_path
from tests.xbib.scripts import records, run

KEPT = None
EXAMPLES = {
    ("title", "capitalize"): [
        (
            "the 18th study of low-lying land: a view from IEEE/IFIP",
            "The 18th Study of Low-Lying Land: A View from IEEE/IFIP",
        ),
        ("{salt and silt}", "{Salt and Silt}"),
        (r"{\"u}ber \'etudes and \o{}resund", r"{\"U}ber \'Etudes and \O{}resund"),
        (r"{pH} of mRNA in $x^a$ and \emph{in situ}", KEPT),
        ("vitamin A And what it's for", "Vitamin A and What It's For"),
        ("DNA REPAIR IN THE SEA, PART II", "DNA Repair in the Sea, Part II"),
        ("see example.org or https://a.test/b", "See example.org or https://a.test/b"),
    ],
    ("title", "lowercase"): [
        (r"The {Baltic} \LaTeX{} {\"U}ber $N$ \AA{}land", r"the {Baltic} \LaTeX{} {\"u}ber $N$ \aa{}land"),
        ("{Salt And Silt}", "{salt and silt}"),
    ],
    ("author", "flip_name"): [
        ("Ada King and Lind, Per and others", "King, Ada and Lind, Per and others"),
        ("Jan van der Berg and Ann Lee Jr.", "van der Berg, Jan and Lee, Jr., Ann"),
        (r"J{\"o}rg M\"uller and \'Elena {Ruiz Paz}", r"M\"uller, J{\"o}rg and {Ruiz Paz}, \'Elena"),
        (r"J.\ R.\ Hale and Per\ Lind", "Hale, J. R. and Lind, Per"),
        ("Okafor NA and J.~R. Hale", "Okafor, NA and Hale, J. R."),
        ("{Salt and Silt Group} and Plato and World Health Organization", KEPT),
        ("A. King, P. Lind, R. Roy", KEPT),
    ],
    ("author", "abbreviate"): [
        ("Ada Byron King and Lind, Per-Olof", "A. B. King and Lind, P.-O."),
        (r"{\'E}lena Ruiz and Berg, \O{}yvind and \v{S}imon Kral", r"{\'E}. Ruiz and Berg, \O{}. and \v{S}. Kral"),
        ("Okafor, NA and Hale, J.R. and Ivanov, Yu.", "Okafor, N. A. and Hale, J. R. and Ivanov, Yu."),
        ("Ludwig van Hove and Lee, Jr., Ann and {Tide Team}", "L. van Hove and Lee, Jr., A. and {Tide Team}"),
    ],
    ("title", "sentence_case"): [("Salt Marshes of New York: A Survey", "Salt marshes of New York: A survey")],
    ("author", "sentence_case"): [("Ann Lee", KEPT)],
    ("author", "capitalize"): [
        ("O'HARA, JA and jan van der berg and McCoy, b.", "O'Hara, JA and Jan van der Berg and McCoy, B.")
    ],
    ("editor", "capitalize"): [
        ("Paiva, C. de and Ruiz-de-Paz, A. and Orra i Mas, J. and van\n der Berg, J.", KEPT),
        ("Wu, Ming-chih and L[ee] Roy", KEPT),
    ],
    ("journal", "abbreviate"): [
        ("Journal of Molecular Biology", "J. Mol. Biol."),
        ("{IEEE} Transactions on Software Engineering", "{IEEE} Trans. Softw. Eng."),
        (r"Zeitschrift f\"ur Physik A", r"Z. Physik A"),
        (r"Ecology \& Evolution", "Ecol. Evol."),
        ("The New England journal of medicine", "N. Engl. J. Med."),
        ("Data mining and knowledge discovery", "Data Mining Knowl. Discovery"),
        ("Science", KEPT),
        ("The Lancet", KEPT),
        ("Salt and Silt", KEPT),
    ],
    ("publisher", "abbreviate"): [
        ("Association for Computing Machinery", "ACM"),
        ("{Springer International Publishing}", "{Springer}"),
        ("Taylor and Francis Group", r"Taylor \& Francis"),
        ("Marine Science Books", KEPT),
    ],
    ("booktitle", "abbreviate"): [
        ("Proceedings of the 9th International Conference on Software Engineering", "Proc. 9th ICSE"),
    ],
    ("booktitle", "declutter"): [
        ("2018 IEEE/ACM 40th Conference on Tides (CoT)", "IEEE/ACM Conference on Tides"),
        (
            "Proceedings of the Sixth Workshop on Salt, Silt, and Sand, Ystad, Sweden",
            "Proceedings of the Workshop on Salt, Silt, and Sand",
        ),
        ("Tides - 3rd Symposium, TIDE '19, Reno, NV, USA, 2--4 June 2019, Part II", "Tides - Symposium, Part II"),
        ("Conference on Waves, Winds, Currents", KEPT),
        ("Tides. (CoT 2003). Conference Papers", "Tides. Conference Papers"),
        ("Paris, 1919", KEPT),
        ("Eighth Conference on Tides (Ystad, Sweden, May 3--5, 1986)", "Conference on Tides"),
        ("Tides (Workshop on Salt, Key West, FL, June 2, 1986)", "Tides (Workshop on Salt)"),
        ("Tide Conference: March 5--7, 1991, Laurel, Maryland", "Tide Conference"),
        ("Tides. Second European Conference. Ystad, Sweden. Proceedings", "Tides. European Conference"),
        ("Conference on Tides: Salt and Silt (Posters)", KEPT),
    ],
    ("title", "declutter"): [
        ("  Salt   <i>and</i>\n   silt. ", "Salt and silt"),
        ("The 1919 Peace Conference, Paris, France", KEPT),
        ("Tides in the U.S.", KEPT),
        ("Salt\xa0and silt;", "Salt and silt"),
    ],
    ("publisher", "declutter"): [("Tide Books, Inc.", "Tide Books")],
    ("doi", "declutter"): [("https://doi.org/10.5555/A_b", "10.5555/A_b")],
    ("url", "declutter"): [("https://a.test/?id=1&utm_source=mail", "https://a.test/?id=1")],
    ("url", "capitalize"): [("a.test/some page", KEPT)],
}


@pytest.mark.parametrize(
    ("field", "action", "before", "after"), [(*key, *pair) for key, pairs in EXAMPLES.items() for pair in pairs]
)
def test_a_field_action_gives(field, action, before, after):
    result = run(f"field '{field}' {action};", f"@misc{{k, {field} = {{{before}}}}}")
    assert records(result)["k"][field] == (after or before)


@pytest.mark.parametrize("field", ["author", "note"])
def test_trimming_never_leaves_a_backslash_before_the_closing_brace(field):
    assert "\\ }," in run(f"field {field} declutter;", f"@misc{{k, {field} = {{Ada  King\\\n}}}}").after


def test_several_actions_apply_to_several_fields_in_any_case():
    bib = '@book{k, AUTHOR = "Ada King", editor = {Per Lind}, Month = may, day = 3, note = {Ada King}}'
    result = run("field ('author','editor') (abbreviate, flip_name); field ('month','day') remove;", bib)
    assert result.after == '@book{k,\n    AUTHOR = "King, A.",\n    editor = {Lind, P.},\n    note = {Ada King},\n}\n'


def test_a_string_name_is_spelt_out_only_where_the_action_changes_it():
    bib = "@string{a = {Marine Biology}} @string{b = {Science}}"
    bib += "@misc{x, journal = a} @misc{y, journal = b} @misc{z, journal = c}"
    after = run("field 'journal' abbreviate;", bib).after
    assert all(
        text in after for text in ("a = {Marine Biology}", "journal = {Mar. Biol.}", "journal = b,", "journal = c,")
    )


def test_the_users_version_1_table_wins(fixtures):
    shutil.copy(fixtures / "stored" / "abbreviations-1.toml", user_table_path())
    names = ("Journal of Lagoon Studies", "Lagoons Review", "Association for Computing Machinery")
    assert [Abbreviations().journal(name) for name in names] == ["JLS", "Lag. Rev.", "A.C.M."]


def test_adding_an_abbreviation_keeps_the_rest_of_the_table():
    user_table_path().write_text('# Mine\n[words]\nsalt = "S."\n', encoding="utf-8")
    add_abbreviation("Tide Review", "T. R.")
    add_abbreviation('The "Tide" review', "TR")
    assert [Abbreviations().journal(name) for name in ("Tide Review", "Salt News")] == ["TR", "S. News"]
    assert user_table_path().read_text(encoding="utf-8").startswith("# Mine\n")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("version = 2", "newer docxcite"),
        ("[names]\nTide Review = TR", "line 2"),
        ('"Tide Review" = "TR"', "outside"),
        ("[words]\ntide = 3", "plain text"),
        ('[words]\ntide = "T{"', "plain text"),
    ],
)
def test_a_bad_table_is_explained_and_left_alone(text, cause):
    user_table_path().write_text(text, encoding="utf-8")
    with pytest.raises(DocxciteError, match=cause):
        add_abbreviation("Tide Review", "TR")
    assert user_table_path().read_text(encoding="utf-8") == text
