"""One field's text, once its boundaries are known."""

import pytest

from docxcite.model import Date
from docxcite.parse.values import clean_value
from docxcite.text.dates import parse_date
from docxcite.text.identifiers import find_identifiers
from docxcite.text.names import split_names


@pytest.mark.parametrize(
    ("typed", "people"),
    [
        ("Moss, A. R., Vane, T., & Ng, P.-L.", "Moss, A. R.|Vane, T.|Ng, P.-L."),
        ("Moss AR, Vane T, Ng PL", "Moss, A. R.|Vane, T.|Ng, P. L."),
        ("A. R. Moss, T. Vane, and P. Ng", "Moss, A. R.|Vane, T.|Ng, P."),
        ("Moss, Alice R., Tom Vane, and Peter Ng", "Moss, Alice R.|Vane, Tom|Ng, Peter"),
        ("Moss, A., T. Vane and P. Ng", "Moss, A.|Vane, T.|Ng, P."),
        ("Brandt, Ute / Keller, Jonas", "Brandt, Ute|Keller, Jonas"),
        ("MOSS, Alice; MCBRIDE, Tom", "Moss, Alice|McBride, Tom"),
        ("SILVA FILHO, J. A.; COSTA, M.", "Silva Filho, J. A.|Costa, M."),
        ("Ludwig van der Molen and Ana de la Cruz", "van der Molen, Ludwig|de la Cruz, Ana"),
        ("van der Molen H, de la Cruz AM", "van der Molen, H.|de la Cruz, A. M."),
        ("Ortega y Marín, J.", "Ortega y Marín, J."),
        ("O’Neill, K., & D'Arcy-Moss, J.", "O’Neill, K.|D'Arcy-Moss, J."),
        ("Moss, A., Jr., & Vane, T., III", "Moss, A., Jr.|Vane, T., III"),
        ("Moss AR Jr, Vane T 3rd", "Moss, A. R., Jr|Vane, T., 3rd"),
        ("Moss JR, Vane SR", "Moss, J. R.|Vane, S. R."),
        ("Moss, A. Vane, T.", "Moss, A.|Vane, T."),
        ("Соколов А.П., Орлова Н. В.", "Соколов, А.П.|Орлова, Н. В."),
        ("Moss, A. Vane, T. Ng, P.", "Moss, A.|Vane, T.|Ng, P."),
        ("Berg, L. och Lund, K.", "Berg, L.|Lund, K."),
        ("NOVÁK, Jan a Petr SVOBODA", "Novák, Jan|Svoboda, Petr"),
        ("Vila i Serra, J.", "Vila i Serra, J."),
        ("Liu Xun, Wu Ming, Lou Qi", "Liu, Xun|Wu, Ming|Lou, Qi"),
        ("(J. Moss and Y. Vane, Editors)", "Moss, J.|Vane, Y."),
        ("Moss, Kenneth N", "Moss, Kenneth N."),
        ("JIN Yu, Jiehong ZHOU", "Jin, Yu|Zhou, Jiehong"),
        ("Barbosa Tde S, Moss AR", "Barbosa, T. de S.|Moss, A. R."),
        ("Moss, A. (Ed.)", "Moss, A."),
        ("edited by Alice Moss", "Moss, Alice"),
        ("Ed Moss and Tom Vane", "Moss, Ed|Vane, Tom"),
    ],
)
def test_people(typed, people):
    assert "|".join(map(str, split_names(typed).people)) == people


@pytest.mark.parametrize(
    "name",
    [
        "World Harbour Organization",
        "Ministry of Ports, Rivers and Canals",
        "Food and Ferry Agency",
        "OECD",
        "Tides and Coastal Weather Norway",
        "Example.org",
        "TARNSOFT INC",
        "GHG Register",
        "Tarn Ltd.",
    ],
)
def test_an_organisation_stays_whole(name):
    assert [person.literal for person in split_names(name).people] == [name]


def test_people_and_a_group_together():
    people = split_names("Moss AR, Vane T; Coastal Health Study Group").people
    assert [(person.family, person.literal) for person in people[1:]] == [
        ("Vane", ""),
        ("", "Coastal Health Study Group"),
    ]


@pytest.mark.parametrize("typed", ["Moss A, et al.", "Moss, A. et al", "Moss, A. u.a.", "Moss A. [и др.]"])
def test_et_al_is_a_flag_and_no_person(typed):
    names = split_names(typed)
    assert (list(map(str, names.people)), names.et_al) == (["Moss, A."], True)


@pytest.mark.parametrize(("typed", "doubtful"), [("Lambert Alice", True), ("Moss, A. 12", True), ("Alice Moss", False)])
def test_names_that_could_be_split_another_way_say_so(typed, doubtful):
    assert split_names(typed).doubtful is doubtful


@pytest.mark.parametrize(
    ("typed", "date"),
    [
        ("(2020a)", Date(2020, suffix="a")),
        ("2020, March 3", Date(2020, 3, 3)),
        ("3. März 2020", Date(2020, 3, 3)),
        ("3 de marzo de 2020", Date(2020, 3, 3)),
        ("2020 Mar", Date(2020, 3)),
        ("2020-03-04", Date(2020, 3, 4)),
        ("04.03.2020", Date(2020, 3, 4)),
        ("09. 02 2022", Date(2022, 2, 9)),
        ("1993a. 1993", Date(1993, suffix="a")),
        ("maio b2017", Date(2017, 5, suffix="b")),
        ("(2015)b.", Date(2015, suffix="b")),
        ("c2007", Date(2007)),
        ("25/03/2020", Date(2020, 3, 25)),
        ("03/04/2020", Date(2020, season="03/04")),
        ("Spring 2020", Date(2020, season="Spring")),
        ("July 9-11, 1997", Date(1997, 7, season="July 9-11")),
        ("1987-1991", Date(1987, literal="1987-1991")),
        ("[1867] 1990", Date(1990, literal="[1867] 1990")),
        ("n.d.", Date(literal="n.d.")),
        ("(n.d.-b)", Date(literal="n.d.", suffix="b")),
        ("in press.", Date(literal="in press")),
    ],
)
def test_dates(typed, date):
    assert parse_date(typed) == date


@pytest.mark.parametrize(
    ("typed", "found"),
    [
        ("4-9. https://doi.org/10.5555/a.b-1.", {"DOI": "10.5555/a.b-1"}),
        ("(doi:10.5555/S01-23(99)4-X)", {"DOI": "10.5555/S01-23(99)4-X"}),
        ("https://doi.org/10.5555%2Fabc", {"DOI": "10.5555/abc"}),
        ("<https://example.org/a_(b)>. Accessed", {"URL": "https://example.org/a_(b)"}),
        ("http://example.org/a(accessed 3 May 2020)", {"URL": "http://example.org/a"}),
        ("https://example.org/reports/ tides_2020.pdf", {"URL": "https://example.org/reports/tides_2020.pdf"}),
        ("https://example.org/ 03.04.2020", {"URL": "https://example.org/"}),
        ("arXiv:2104.01234v2 [cs.LG]", {"arxiv": "2104.01234v2"}),
        ("PMID: 12345678; PMCID: PMC7654321.", {"PMID": "12345678", "PMCID": "PMC7654321"}),
        ("ISBN 0-306-40615-2. ISSN 1234-567X", {"ISBN": "0-306-40615-2", "ISSN": "1234-567X"}),
        ("7 Feb. 2023, news.example.org/piers/ten-ways.", {"URL": "news.example.org/piers/ten-ways"}),
        ("doi.org/10.5555/abc", {"DOI": "10.5555/abc"}),
        ("Frankfurt a.M./New York, jul.dez/2010", {}),
        ("Nature 10. 1234 pages", {}),
    ],
)
def test_identifiers(typed, found):
    assert {span.field: value for span, value in find_identifiers(typed)} == found


@pytest.mark.parametrize(
    ("field", "typed", "value"),
    [
        ("title", "“Tides,”", "Tides"),
        ("title", "“Why wait?”", "Why wait?"),
        ("title", "“The ‘slow’ boat.”", "The ‘slow’ boat"),
        ("title", "“Fast” and “slow”.", "“Fast” and “slow”"),
        ("title", "Ports of the U.S.", "Ports of the U.S."),
        ("title", "Tides [Internet].", "Tides"),
        ("title", ".NET for harbours.", ".NET for harbours"),
        ("container-title", "In: The coast,", "The coast"),
        ("container-title", "In Vitro Cell Biology", "In Vitro Cell Biology"),
        ("container-title", "Phys. Rev. Lett.", "Phys. Rev. Lett."),
        ("container-title", "Sci. Total Environ.", "Sci. Total Environ."),
        ("container-title", "Example.org.", "Example.org"),
        ("note", '" Cold Ground. ', "Cold Ground"),
        ("publisher", "Tarn Bros.", "Tarn Bros."),
        ("volume", "Vol. 12,", "12"),
        ("issue", "(Heft 2–3)", "2-3"),
        ("page", "pp. 12 – 19.", "12-19"),
        ("page", "S11–S25", "S11-S25"),
        ("edition", "(2nd ed.)", "2nd"),
    ],
)
def test_other_fields(field, typed, value):
    assert clean_value(field, typed) == value
