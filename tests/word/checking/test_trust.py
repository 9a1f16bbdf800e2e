"""What is no mistake, what is only possibly one, and the cures."""

from dataclasses import replace

import pytest

from docxcite.model import Person, Place
from docxcite.model.doubt import Doubt, DoubtKind
from docxcite.word.checking import Fault, Kind, check_document, output, uncited_in
from docxcite.word.checking.cures import MergeEntries, Recite, RemoveEntry, SortList
from docxcite.word.citations.catalogue import Catalogue
from docxcite.word.citations.finding import Search
from docxcite.word.citations.prose import Prose
from tests.read.build import note_mark, p
from tests.word.checking.test_checking import ABARA, BERG, CHEN, DU, findings, messages, numbered
from tests.word.papers import article, paper

CITED = "So (Abara, 2019; Chen et al., 2018)."
MINISTRY = "Ministry of Health and Welfare. (2014). *Bathing water*. Harbour Press."


@pytest.mark.parametrize(
    "text",
    [
        "The genus holds two species (Aclypea Varga, 1885, Dendroxena Holt, 1858).",
        "We found *Conus sewalli* (Maury, 1917) and *Mus musculus* Linnaeus, 1758.",
        "It is a large family (Silphidae Latreille, 1806).",
        "We kept to the Declaration of Helsinki (1964).",
        "Children may play (Convention on the Rights of the Child, 1989).",
        "Lo exige la Constitución Política de Colombia (1991).",
        "So the court held in Roe v. Wade (1973), long after World War II (1945).",
        "We used Stata (StataCorp, College Station, TX, 2015).",
        "Source: Author (2020), from answers (Respondent A, 2019) and maps (© Tern, 2019).",
        "The novel Beloved (1987) was not read by Karl Marx (b. 1818).",
        "It sinks (Ibid, 2019).",
        "It was the sound of Britpop (1990s).",
    ],
)
def test_species_laws_and_decades_are_not_missing_from_the_list(text):
    assert messages([CITED, text], [ABARA, CHEN]) == []


@pytest.mark.parametrize(
    ("text", "sure"),
    [
        ("It sinks (Zane, 2001).", True),
        ("Zane (2001) dug here.", True),
        ("It was dug by Zane (2001).", True),
        ("It is unjust (Law Commission, 2001).", True),
        ("Law and Roy (2001) dug here.", True),
        ("They all played Zelda (2001).", False),
        ("It breeds in *Mus musculus* (Zane, 2001).", False),
        ("They met (London, 2001).", False),
    ],
)
def test_a_missing_entry_is_sure_only_if_the_text_surely_cites(text, sure):
    assert [(each.kind, each.sure) for each in findings([CITED, text], [ABARA, CHEN])] == [(Kind.MISSING, sure)]


@pytest.mark.parametrize(
    ("text", "entries"),
    [
        (
            "So (R. I. Glass et al., 2000; P. J. Glass et al., 2000).",
            [
                article("Glass, P. J., Ito, A., & Ray, B.", "2000a", "Salt"),
                article("Glass, R. I., Lee, C., & Roy, D.", "2000b", "Tides"),
            ],
        ),
        ("So (Moss, 2016 a & b).", [article("Moss, A.", "2016a", "Gauges"), article("Moss, A.", "2016b", "Wells")]),
        ("So (Moss, 2020a, 2020s).", [article("Moss, A.", "2020a", "Gauges"), article("Moss, A.", "2020s", "Wells")]),
        ("So (Abara, 2019; Chen i sur., 2018).", [ABARA, CHEN]),
        ("So (Abara, 2019), as Chen in sod. (2018) say.", [ABARA, CHEN]),
        ("So (Ministry of Health and Welfare, 2014), and so (Ministry of Health, 2014).", [MINISTRY]),
        ("So (Abara, 2019; MoH, 2014).", [ABARA, MINISTRY]),
        ("So (Abara, 2019), as the MHW Guidelines (2014) say.", [ABARA, MINISTRY]),
        ("So (Chen et al., 2018), in an Abarian (2019) view.", [ABARA, CHEN]),
        ("So (Abara, 2019; Health Ministry, 2014).", [ABARA, MINISTRY]),
        ("So (Abara, 2019; Du & Le, 2011).", [f"{ABARA} {DU}"]),
        ("So (Волков, 2016).", ["Волков, М. В. Экономика портов / М. В. Волков, А. В. Сидоров. – М. : Наука, 2016."]),
        ("We used M05^1^, M06L^2^ and N12^3^.", numbered(1, 2, 3)),
        ("So [0], [1] and [2].", numbered(0, 1, 2)),
    ],
)
def test_these_cite_their_entries(text, entries):
    assert messages([text], entries) == []


@pytest.mark.parametrize("imprint", [" (Boston: Harbour Press, 2016), 44.", ", Paris, Augustin Roy, 1648, p. 3."])
def test_an_imprint_is_no_citation(imprint):
    note = p(f"Eva Bergmann, At the stop{imprint}")
    assert messages([p(CITED, note_mark(1))], [ABARA, CHEN], footnotes=[note]) == []


def test_where_notes_hold_the_references_their_years_are_no_citations():
    notes = [p("Abara, *Mud and memory*, Leeds, Tern, 2019."), p("*Salt wedges*, p. 4."), p("Roy, *Eels*, Tern, 2001.")]
    assert messages([p("It sinks.", *map(note_mark, (1, 2, 3)))], [ABARA, CHEN], footnotes=notes) == []


def test_page_numbers_in_the_margin_are_not_citations_by_number():
    assert messages([CITED, *(f"A line of verse\t[{page}]" for page in range(1, 6))], [ABARA, CHEN]) == []


def test_a_misread_entry_is_not_the_authors_mistake():
    read, (abara, du) = paper(["So (Abara, 2019; Dunn, 2011)."], [ABARA, article("Dunn, Xin, Jr", 2011, "Blooms")])
    misread = replace(du, names={"author": (Person("Dunn", "X."), Person("Jr"))})
    assert [each.kind for each in check_document(read, [abara, misread]).findings] == [Kind.NEAR_MISS]
    doubted = replace(misread, doubts=(Doubt("author", DoubtKind.NAMES_SPLIT),))
    assert check_document(read, [abara, doubted]).findings == ()


@pytest.mark.parametrize(
    ("text", "entries", "fault"),
    [
        ("So (Abara, 2019; Zane & Roy, 2015).", [ABARA, BERG], Fault.LEFT_OVER_PAIR),
        ("So (Abara, 2019; Chen, 2004).", [ABARA, CHEN], Fault.LEFT_OVER_PAIR),
        ("So [1], [2], [3] and [4].", numbered(1, 2, 4), Fault.NO_SUCH_NUMBER),
        ("So [1], [2] and [3].", numbered(1, 2, 2, 3), Fault.NEEDS_OWN_NUMBER),
    ],
)
def test_one_mistake_is_told_once(text, entries, fault):
    assert [finding.fault for finding in findings([text], entries)] == [fault]


def test_an_entry_that_may_be_cited_is_not_offered_for_removal():
    (finding,) = findings(["So [1], [2] and [3]. Mud is old (4)."], numbered(1, 2, 3, 4))
    assert (finding.kind, finding.sure, finding.cure) == (Kind.UNCITED, False, None)


def test_each_finding_with_one_evident_cure_offers_it():
    text = "So (Abarra, 2019; Chen, 2018; Du & Le, 2012; Zane, 2001)."
    read, references = paper([text], [ABARA, DU, BERG, CHEN, CHEN])
    abara, du, berg, chen, twin = (reference.id for reference in references)

    def at(words):
        return (Place(0, text.index(words), text.index(words) + len(words)),)

    assert [finding.cure for finding in check_document(read, references).findings] == [
        None,
        Recite(at("Abarra, 2019"), abara),
        Recite(at("Chen, 2018"), chen),
        Recite(at("Du & Le, 2012"), du),
        RemoveEntry(berg),
        MergeEntries((chen, twin)),
        SortList(0, by_citation=False),
    ]
    (finding,) = findings(["So [1], [4], [2], [3] and [5]."], numbered(1, 2, 3, 4, 5))
    assert finding.cure == SortList(0, by_citation=True)


def test_the_uncited_entries_can_be_had_alone():
    read, references = paper([CITED], [ABARA, CHEN, DU])
    prose = Prose(read, references)
    assert uncited_in(Search(prose, Catalogue(references, prose.text))) == references[2:]


def test_a_place_that_the_author_has_settled_gives_no_finding():
    read, references = paper(["So (Abara, 2018; Zane, 2001)."], [ABARA])
    assert [each.kind for each in check_document(read, references, [Place(0, 4, 15)]).findings] == [Kind.MISSING]


def test_the_report_puts_what_is_only_possible_last():
    report = check_document(*paper([CITED, "They all played Zelda (2001)."], [ABARA, CHEN, DU]))
    assert [line for line in output.as_text(report).splitlines() if line[:1].strip()] == [
        "test.docx: Compared 2 citations and 3 entries. 2 things to look at, 1 only possible.",
        "In the list, but never cited (1)",
        "Only possible: cited, but not in the list (1)",
    ]
    assert '"certainty": "possible"' in output.as_json(report)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Both Chen and Abara (2019) saw mud (Chen et al., 2018).", []),
        ("Both Chen and Abara (2019) and Chen et al. (2018) saw it.", ["Chen and Abara (2019)"]),
        (f"{CITED} Unlike Holt and Varga (2016), we dug.", ["Holt and Varga (2016)"]),
        (f"{CITED} Brexit (2016) changed trade, as post-Brexit tolls show.", []),
        (f"{CITED} Holt (2016) changed trade.", ["Holt (2016)"]),
    ],
)
def test_words_around_a_name_show_what_is_cited(text, expected):
    assert [finding.arguments["cited"] for finding in findings([text], [ABARA, CHEN])] == expected
