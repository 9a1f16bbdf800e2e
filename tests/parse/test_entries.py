"""Whole entries, through both parsers."""

import re

import pytest

from tests.parse.typed import parse, shown

HARD_FORMS = {
    "surnames in capitals": (
        "ALVARENGA, T. R.; DE SOUZA, M. Filas em portos. Revista de Transportes, Recife, v. 22, n. 1, p. 5-19, 2011.",
        "author=Alvarenga, T. R.; De Souza, M.|title=Filas em portos|in=Revista de Transportes|volume=22|issue=1"
        "|page=5-19|year=2011",
    ),
    "surnames of several words": (
        "van der Molen, H., García Prieto, J. M., & Lloyd Baker, S. (2003). Tidal gates. Water Research, 7, 1-9.",
        "author=van der Molen, H.; García Prieto, J. M.; Lloyd Baker, S.|title=Tidal gates",
    ),
    "Medline names and numbers": (
        "Okafor AB, Lindqvist C et al. Sleep on night ferries. J Sleep Res. 2019;14(3):153-60.",
        "author=Okafor, A. B.; Lindqvist, C.; et al.|title=Sleep on night ferries|in=J Sleep Res|year=2019|volume=14"
        "|issue=3|page=153-60|status=ok",
    ),
    "a year suffix before the volume": (
        "Okafor AB. Salt and steel in harbour walls. Corros Sci. 2019a;100(10):12-8.",
        "year=2019a|volume=100|issue=10|page=12-8",
    ),
    "a volume without an issue": ("Okafor AB. Salt and steel. Corros Sci. 2013;124:33-41.", "year=2013|volume=124"),
    "names split by slashes": (
        "Brandt, Ute/Keller, Jonas/Wolff, Ina (2004): Warten am Hafen. In: Zeitschrift für Verkehr, 33. Jg., Heft 2, "
        "S. 101-119.",
        "author=Brandt, Ute; Keller, Jonas; Wolff, Ina|title=Warten am Hafen|in=Zeitschrift für Verkehr|volume=33"
        "|issue=2|page=101-119",
    ),
    "a year glued to a name": (
        "Hollis, Peter1998. The Ferry Towns. London: Routledge.",
        "author=Hollis, Peter|year=1998|title=The Ferry Towns|publisher=Routledge|place=London|type=book",
    ),
    "an electronic page": (
        "Marsh T, Oduya K (2012) Gull flocks follow boats. PLoS Biol 10(7): e1002358.",
        "in=PLoS Biol|volume=10|issue=7|page=e1002358",
    ),
    "supplement pages": (
        "Marsh T. Seasickness in crews. Occup Med. 2001;51(Suppl 2):S11–S25.",
        "volume=51|issue=Suppl 2|page=S11-S25",
    ),
    "a supplement without brackets": (
        "Marsh T. Seasickness in crews. Occup Med. 2001;51 Suppl 2:S11-25.",
        "volume=51|issue=Suppl 2|page=S11-25",
    ),
    "a double issue": (
        "Ferris, L. (1996). Docks and dockers. Labour History Review, 11(2/3), 40-66.",
        "volume=11|issue=2/3|page=40-66",
    ),
    "an issue in parts": ("Ng P. Wave loads on piers. Phys Rev E. 2002;25(1 Pt 2):61-9.", "volume=25|issue=1 Pt 2"),
    "a PMID after the DOI": (
        "Ng P. Wave loads on piers. J Fluid Mech. 2002;25:61-9. doi: 10.5555/jfm.2002.61 PMID: 12345678",
        "DOI=10.5555/jfm.2002.61|PMID=12345678|note=|status=ok",
    ),
    "a bare PMID after the DOI": (
        "Ng P. Wave loads on piers. J Fluid Mech. 2002;25:61-9. doi: 10.5555/jfm.2002.61 12345678",
        "DOI=10.5555/jfm.2002.61|PMID=12345678",
    ),
    "a subtitle after a full stop": (
        "Keller, J. (1999): Die Stadt am Fluss. Eine Geschichte des Wartens. Frankfurt am Main: Campus.",
        "title=Die Stadt am Fluss. Eine Geschichte des Wartens|place=Frankfurt am Main|publisher=Campus",
    ),
    "a subtitle, and no place": (
        "A. Petrov and L. Sand, Linear Models of Tidal Basins. Resonance and Damping. Northern Science Press, 2014.",
        "title=Linear Models of Tidal Basins. Resonance and Damping|publisher=Northern Science Press|year=2014",
    ),
    "a question mark inside a title": (
        "Ferris, L. (2008). Who waits longest? Evidence from island routes. Journal of Transport Geography, 16, 4-19.",
        "title=Who waits longest? Evidence from island routes|in=Journal of Transport Geography",
    ),
    "a question mark that ends a title": (
        "Marsh T, Ng P. Do timetables matter? Transp Res Rec. 2010;21(4):7-15.",
        "title=Do timetables matter?|in=Transp Res Rec",
    ),
    "GOST": (
        "Соколов А. П., Орлова Н. В. Очереди в речных портах // Вестник транспорта. — 2015. — Т. 12, № 3. — С. 45–52.",
        "author=Соколов, А. П.; Орлова, Н. В.|title=Очереди в речных портах|in=Вестник транспорта|year=2015|volume=12"
        "|issue=3|page=45-52",
    ),
    "GB/T 7714": (
        "王海, 李明. 港口排队模型研究[J]. 交通学报, 2018, 35(2): 12-19.",
        "title=港口排队模型研究|in=交通学报|year=2018|volume=35|issue=2|page=12-19|type=article-journal",
    ),
    "runs of non-breaking spaces": (
        "Ferris,\xa0L.\xa0\xa0(2008).\xa0\xa0\xa0Island\xa0routes.\xa0\xa0Journal\xa0of\xa0Ports,\xa0\xa016,\xa04-19.",
        "author=Ferris, L.|title=Island routes|in=Journal of Ports|volume=16|page=4-19",
    ),
}
KINDS = {
    "chapter": (
        "Ruiz, P. (2011). Piers. In A. Moss & T. Vane (Eds.), *The coast* (2nd ed., pp. 33–58). Leeds: Tarn Press.",
        "type=chapter|title=Piers|in=The coast|editor=Moss, A.; Vane, T.|edition=2nd|page=33-58|publisher=Tarn Press",
    ),
    "edited book": (
        "Moss, A., & Vane, T. (Eds.). (2011). *The coast in winter*. Leeds: Tarn Press.",
        "type=book|author=|editor=Moss, A.; Vane, T.|title=The coast in winter|status=ok",
    ),
    "translation": (
        "Roux, Anne. 1987. *The Salt Road*. Translated by Mark Ellis. Chicago: Lakeside Press.",
        "type=book|translator=Ellis, Mark|title=The Salt Road",
    ),
    "conference paper": (
        "J. Park and M. Osei, “Berth planning by auction,” in *Proc. 9th Int. Conf. Port Systems*, Busan, Korea, 2017, "
        "pp. 88–95.",
        "type=paper-conference|title=Berth planning by auction|in=Proc. 9th Int. Conf. Port Systems|page=88-95",
    ),
    "thesis": (
        "Lund, E. (2016). *Waiting rooms* [Doctoral dissertation, University of Northmere].",
        "type=thesis|title=Waiting rooms|publisher=University of Northmere",
    ),
    "web page": (
        "Harbour Trust of Wales. (n.d.). *Tide tables*. Retrieved March 3, 2021, from https://example.org/tides",
        "type=webpage|author=Harbour Trust of Wales|year=n.d.|title=Tide tables|URL=https://example.org/tides"
        "|accessed=March 3, 2021",
    ),
    "organisation": (
        "Centers for Harbour Safety and Rescue. (2019, May 3). *Ice facts*. https://example.org/ice",
        "author=Centers for Harbour Safety and Rescue|title=Ice facts|type=webpage",
    ),
    "site": (
        "Moss, A. (2022, June 14). *Ten ways to mend a pier*. Better Harbours. https://example.org/piers",
        "type=webpage|in=Better Harbours|status=ok",
    ),
    "a link without its scheme": (
        "Moss, Alice. “Ten Ways to Mend a Pier.” *Better Harbours*, 7 Feb. 2023, example.org/piers/ten-ways.",
        "in=Better Harbours|URL=example.org/piers/ten-ways|note=",
    ),
    "a thesis from a database": (
        "Ng, B. (2015). Reef fish [Doctoral dissertation, University of Northmere]. ProQuest.",
        "publisher=University of Northmere|place=|note=ProQuest",
    ),
    "a thesis with a number": (
        "Ng, B. (2015). *Reef fish* (Publication No. 1016957) [Doctoral dissertation, University of Northmere].",
        "number=1016957|genre=Doctoral dissertation|publisher=University of Northmere",
    ),
    "a translator in brackets": (
        "Roux, A. (1961). The salt and the sea (J. Ellis, Trans.). New York: Norton. (Original work published 1923)",
        "title=The salt and the sea|translator=Ellis, J.",
    ),
    "database": (
        "Moss, Alice. “Piers.” *Coastal Studies*, vol. 12, no. 3, 2009, pp. 45-67. *JSTOR*, www.example.org/stable/12.",
        "in=Coastal Studies|note=JSTOR|status=ok",
    ),
    "series after the medium": (
        "Moss, Alice. *Piers*. Leeds: Tarn Press, 1999. Print. The Coast Library.",
        "collection-title=The Coast Library|note=",
    ),
    "report": (
        "Moss, A. (2006). *The night ferry study* (Report No. TR HS 810 593). Leeds: Harbour Safety Agency.",
        "type=report|genre=Report|number=TR HS 810 593",
    ),
    "case": ("Moss v. Port Authority, 347 U.S. 483 (1954).", "type=legal_case|title=Moss v. Port Authority|page=483"),
    "film": (
        "Roux, A. (Director). (1993). *The crossing* [Film]. Tarn Pictures.",
        "type=motion_picture|director=Roux, A.|author=|title=The crossing",
    ),
    "a periodical that begins like a marker": (
        "LIMA, R. Filas em portos. Em Trânsito, v. 21, n. 3, p. 43-63, 2015.",
        "in=Em Trânsito",
    ),
    "in press": ("Lund, E. (in press). Benches. *Journal of Urban Design*.", "year=in press|title=Benches"),
    "preprint": (
        "Park, J. (2021). Learning to dock. arXiv preprint arXiv:2104.01234.",
        "type=article|title=Learning to dock|arxiv=2104.01234",
    ),
    "ISBN": (
        "Lund, E. (2019). *Benches of the north*. Oslo: Fjord Press. ISBN 978-3-16-148410-0.",
        "type=book|ISBN=978-3-16-148410-0|note=",
    ),
}


@pytest.mark.parametrize(("typed", "wanted"), (HARD_FORMS | KINDS).values(), ids=HARD_FORMS | KINDS)
def test_fields(typed, wanted):
    assert shown(parse(typed)[0], wanted) == wanted


@pytest.mark.parametrize("mark", "*~")
@pytest.mark.parametrize(
    ("title", "journal"),
    [
        ("Waiting is Bad. What You Can Do", "Harbours and You: Modern Harbour Practice"),
        ("Waiting is Bad", "Harbours and You. Modern Harbour Practice"),
    ],
)
def test_emphasis_decides_what_punctuation_cannot(mark, title, journal):
    (reference,) = parse(f"Moss, A. (2006). {title}. {mark}{journal}{mark}, 12(3), 4-9.")
    assert (reference.fields["title"], reference.fields["container-title"]) == (title, journal)


def test_an_italic_species_is_no_journal():
    (reference,) = parse("Ng P, *et al*. Diet of *Larus argentatus* near ferries. Mar Ornithol. 2002;25:61-9.")
    assert reference.fields["title"] == "Diet of Larus argentatus near ferries"


def test_text_that_fits_no_field_is_kept_and_shown():
    (reference,) = parse("Ng P. Wave loads. J Fluid Mech. 2002;25:61-9. doi:10.5555/a1. Ask Maria for her copy.")
    assert (reference.fields["note"], reference.status) == ("Ask Maria for her copy", "review")


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ("Ng P. Wave loads on piers. J Fluid Mech. 2002;25:961-412.", "page"),
        ("Ferris, L. (2098). Island routes. Journal of Ports, 16, 4-19.", "issued"),
        ("Ferris, L. (2008) Island routes of the north Journal of Ports 16: 4-19.", "title"),
        ("BRASIL. Secretaria dos Portos. Manual de rotinas. Brasília: Tarn, 2008.", "author|title"),
        ("Ng P, Moss A (2002) Wave loads on piers. BMJ 24 325: 444.", "volume|issue"),
        ("Ferris, L. Island routes. Journal of Ports, 16(2), 4-19.", "issued"),
    ],
)
def test_an_implausible_or_missing_value_is_a_doubt_about_its_field(typed, field):
    (reference,) = parse(typed)
    assert reference.status == "review"
    assert {doubt.field for doubt in reference.doubts} & set(field.split("|"))


@pytest.mark.parametrize("typed", ["", "???", "1999", "see above", "Thanks to all who helped with the field work."])
def test_what_is_no_reference_is_never_ok(typed):
    (reference,) = parse(typed)
    assert (reference.status != "ok", reference.original) == (True, typed)
    assert reference.doubts


def test_the_worked_examples_of_the_jabref_paper(shared):
    paper = next((shared / "seeds").glob("003_*")).read_text(encoding="utf-8")
    first, second, third = parse(*re.findall(r"(?m)^(?:K\. S\. Narendra|Lambert Diane|G\. Leonov).*", paper))
    assert [len(reference.names["author"]) for reference in (first, second, third)] == [2, 2, 2]
    for reference, wanted in (
        (first, "type=book|publisher=Academic Press|place=New York|year=1973"),
        (second, "author=Lambert, Diane; Liu, Chuanhai|year=2006|issue=101|page=78-88|note="),
        (third, "type=book|publisher=Cambridge Scientific Publisher|place=|year=2014"),
    ):
        assert shown(reference, wanted) == wanted
    assert third.fields["title"].endswith("Loops. Stability and Oscillations")


@pytest.mark.parametrize(
    ("names", "role"),
    [
        ("Moss KJ, Vane HG", "author"),
        ("Moss, KJ, Vane, ED", "author"),
        ("Moss, Ed", "author"),
        ("Moss KJ, Vane HG, editors", "editor"),
        ("Moss, Karin (Hg.)", "editor"),
        ("Moss, Karin, ed.", "editor"),
        ("MOSS, K. (ORG.)", "editor"),
    ],
)
def test_only_a_marker_word_makes_the_first_names_editors(names, role):
    (reference,) = parse(f"{names} (1997) Stripes in fish. Leeds: Tarn Press.")
    assert (list(reference.names), reference.spans[0].field) == ([role], role)
