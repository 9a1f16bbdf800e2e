import pytest

from docxcite.word.citations import Form, find_citations
from tests.read.build import control, field, note_mark, p, table, zotero
from tests.word.papers import APA, MLA, article, cite, paper

SETTING = ["It is known (Du & Le, 2011; Abara, 2021; Lee, 2020a). The brown mud is in a treaty on income."]
LINKED = {
    "It sinks (Abara, 2019).": "abara",
    "It sinks (Abara 2019).": "abara",
    "It sinks [Abara, 2019].": "abara",
    "It sinks (ABARA, 2019, p. 4).": "abara",
    "Abara (2019) says so.": "abara",
    "In Peru, Abara (2019: 12) says so.": "abara",
    "Abara’s (2019) view holds.": "abara",
    "Abara’s later view (2021) holds.": "abara21",
    "Nia Abara denies that it “sinks” (2019, p. 4).": "abara",
    "It sinks (Abara, 2019, 2021).": "abara abara21",
    "It sinks (Abara 2019,2021).": "abara abara21",
    "Abara (2019; 2021) says so.": "abara abara21",
    "Abara (2019, p. 3, 2021) says so.": "abara abara21",
    "It sinks (Abara 2019, Chen et al. 2018).": "abara chen",
    "Abara (2019) and Chen et al. (2018) agree.": "abara chen",
    "It fails (van der Berg & Roy, 2015).": "berg",
    "Van der Berg and Roy (2015) say so.": "berg",
    "It fails (Berg und Roy 2015).": "berg",
    "It fails (Berg y Roy, 2015; Berg e Roy, 2015; Berg/Roy 2015).": "berg berg berg",
    "It fails (VAN DER BERG; ROY, 2015; ABARA, 2019).": "berg abara",
    "However, Du and Le (2011) object.": "du",
    "It is salt (Chen, Diaz, & Ek, 2018).": "chen",
    "It is salt (Chen *et al.*, 2018; Chen et. al 2018; Chen u. a. 2018).": "chen chen chen",
    "Chen and colleagues (2018) and Chen et al.’s (2018) data agree.": "chen chen",
    "Ponds differ (Chen, Fox, et al., 2012; Chen, Hart, et al., 2012).": "chen-fox chen-hart",
    "It is slow (García Márquez, 2004; Garcia Marquez, 2004; García, 2004).": "garcia garcia garcia",
    "Waves differ (A. Kim, 2016; J. Kim, 2016; Kim, J., 2016).": "kim-a kim-j kim-j",
    "J. Kim (2016) saw them.": "kim-j",
    "It dawns (Lee, 2020a, 2020b).": "lee-a lee-b",
    "It dawns (Lee 2020a,b).": "lee-a lee-b",
    "Lee (2020a, b) saw it.": "lee-a lee-b",
    "It blows (Müller & Øst, 2009; Mueller and Ost, 2009).": "mueller mueller",
    "It grows (Brown, n.d.; Brown, no date; O'Brien-Hale, in press).": "brown brown obrien",
    "It grows (Brown).": "brown",
    "It grows (Abara, 2019; Brown; Lee 2020a-b).": "abara brown lee-a lee-b",
    "It sinks (Nia Abara, 2019; Abara, Nia 2019; Abara; 2021).": "abara abara abara21",
    "Source: Abara, 2019": "abara",
    "It flows (Spinola, 1781/1998; Spinola [1781] 1998).": "plato plato",
    "It ebbs (*Tide tables*, 2007; “Tide Tables of the North,” 2007).": "tides tides",
    "It is clean (World Health Organization [WHO], 2014; WHO, 2014).": "who who",
    "The World Health Organization (2014) agrees.": "who",
    "It sinks (Abara, Mud and memory, 2019).": "abara",
    "It sinks (Figure 2; PDO, Abara 2019).": "abara",
    "It sinks (Freud, 1900, as cited in Abara, 2019).": "abara",
    "It sinks (see Abara (2019) for more).": "abara",
    "As Chen et al. 2018 show, it is salt.": "chen",
    "It sinks (e.g., (Abara, 2019; Du & Le, 2011)).": "abara du",
    "It grows (Brown, Abara 2019, Du and Le 2011).": "brown abara du",
    "It grows (BROWN, [s.d.]; ABARA, [2019]), as Brown ([n.d.]) says.": "brown abara brown",
    "It ebbs (Anon., 2007).": "tides",
}
DOUBTFUL = {
    "It sinks (Zane, 2019).": "missing",
    "Zane et al. (2019) and Wu and Ott (2001) say so.": "missing missing",
    "Zane (2019) says so.": "missing",
    "It sinks (Abara, 2019; Zane 2001, 2002).": "abara missing missing",
    "It sinks (Abara, 2019, 1987).": "abara missing",
    "It sinks (Zane & Abara, 2019).": "missing",
    "Zane and Abara (2019) say so.": "missing",
    "It sinks (Zane-Abara, 2019).": "missing",
    "It sinks (Abara-Nunn, 2019).": "abara?authors",
    "Zane, Du, and Le (2011) say so.": "missing",
    "It sinks (The Zane Group, 1995).": "missing",
    "Abara says what Zane later denied (2019).": "abara?",
    "It is salt (Chen et al., 2017).": "chen?year",
    "It is salt (Chen et al., 2081).": "chen?year",
    "It grows (O’Brien-Hale, 2024).": "obrien?year",
    "It sinks (Abara, 2019a).": "abara?year",
    "It sinks (Abara, 219).": "abara?year",
    "It sinks (Abara, p. 4).": "abara?",
    "After Abara, we dug twice (2019 and 2021).": "abara?",
    "It sinks (Abarra, 2019).": "abara?spelling",
    "Chan et al. (2018) say so.": "chen?spelling",
    "It fails (van der Berg & Roi, 2015).": "berg?spelling",
    "It sinks (Abara et al., 2019).": "abara?authors",
    "It is salt (Chen, 2018).": "chen?authors",
    "It fails (Roy & van der Berg, 2015).": "berg?authors",
    "It sinks (Abara & Zane, 2019).": "abara?authors",
    "It sinks (Z. Abara, 2019).": "abara?authors",
    "It dawns (Lee, 2020).": "lee-a?ambiguous",
    "Waves differ (Kim, 2016).": "kim-a?ambiguous",
    "Ponds differ (Chen et al., 2012).": "chen-fox?ambiguous",
}
NOT_CITATIONS = [
    "In 2019 the sea rose, and by 2021 (or 2022) it had stopped.",
    "It rose (in 2019) and fell (since 2020), then rose (March 2021).",
    "Darwin (1809–1882) sailed in the 1830s (1831-1836).",
    "We asked many (N = 2019) and paid them ($2000).",
    "It follows the standard (ISO 9001:2015) on one system (Windows 2000).",
    "The Treaty (1992) and the Clean Water Act (1972) apply.",
    "It sinks (T. Zane, personal communication, May 3, 2019).",
    "See the plot (Figure 3) and https://example.org/Abara(2019).",
    "The World Health Organization (WHO) agrees.",
    "Those who (2014) stayed were counted.",
    "Hurricane Nora (2005) was in London (2006) and was studied (by Abara in 2019).",
    "The rate was low (mean 2019.5, SD 3).",
]


@pytest.mark.parametrize(("text", "expected"), [*LINKED.items(), *DOUBTFUL.items()])
def test_citations_are_linked_or_doubted(text, expected):
    assert cite(text, APA, setting=SETTING)[1] == expected


@pytest.mark.parametrize("text", NOT_CITATIONS)
def test_years_are_not_citations(text):
    assert cite(text, APA, setting=SETTING)[0] == []


def test_a_tables_heading_is_not_a_citation():
    assert cite(table(["Income (2019)"]), APA, setting=SETTING)[0] == []


def test_citations_are_linked_when_the_parser_failed_on_every_entry():
    text = "So (Abara, 2019; van der Berg & Roy, 2015; Chen et al., 2018; Lee, 2020b; Brown, n.d.; Chen, 2018)."
    assert cite(text, APA, unparsed=True)[1] == "abara berg chen lee-b brown chen?authors"


@pytest.mark.parametrize(
    ("text", "entry"),
    [
        ("Это так (Иванов и др., 2010, с. 5).", "Иванов А. А., Петров Б. Б., Орлов В. В. (2010). Реки. М.: Наука."),
        ("В работе Иванова и Петрова (2010) это есть.", "Иванов А. А., Петров Б. Б. (2010). Реки. М.: Наука."),
        ("潮汐很高（王小明等，2010）。", "王小明, 李华, 张伟. (2010). 潮汐研究. 海洋学报, 3(2), 1-9."),
        ("根据王小明和李华（2010）的研究。", "王小明, 李华. (2010). 潮汐研究. 海洋学报, 3(2), 1-9."),
        ("Es así (Ortega y Gasset, s.f.).", article("Ortega y Gasset, J.", "s.f.", "Mareas")),
        ("So ist es (vgl. Meier o. J., S. 4 f.).", article("Meier, J.", "o. J.", "Ebbe")),
        ("It is so (CDC, 2010).", "Centers for Disease Control and Prevention. (2010). *Water*. Harbour Press."),
        ("The Port Board (HAFEN) says so (HAFEN, 2010).", "Port Board. (2010). *Water*. Harbour Press."),
        ("The World Health Organization (2010) says so.", "WHO. (2010). *Water*. Harbour Press."),
        ("It is so (Thakur and Sen, 2010).", article("Thakur Rahul, Sen Amit", 2010, "Margins")),
        ("潮汐很高（王小明等，2010）。", "王小明, 李华. (2010). 潮汐研究. 海洋学报, 3(2), 1-9."),
        (
            "It is so (Defra, 2010).",
            "Department for Environment, Food and Rural Affairs. (2010). *Air*. Harbour Press.",
        ),
        ("It is so (www.tides.org, 2010).", "www.tides.org. (2010). *Maps*. Retrieved from https://www.tides.org/maps"),
        ("It is so (Water Act 2003, 2003).", "Water Act 2003. (2003). London: Harbour Press."),
        ("É assim (LIMA, 2017b).", "LIMA, D. Marés. Revista do Mar, v. 99, p. 148–160, maio b2017."),
        ("It is so (Lima, 2017b).", "Lima, D. (2017)b. Tides. *Journal of Tides*, 12(3), 45-67."),
        ("It is so (S. D. Lee & Roy, 2010).", article("Lee, S. D., & Roy, N. D.", 2010, "Margins")),
        ("É assim (LIMA, S.D.).", article("Lima, D.", "s.d.", "Marés")),
        ("So (Tides: a sea/land view of Pier 5, 2010).", "*Tides: a sea/land view of Pier 5*. (2010). Harbour Press."),
        ("As hooks (2010) says.", article("hooks, b.", 2010, "Margins")),
        ("Laut Meiers (2010) Studie und der Flut.", article("Meier, J.", 2010, "Ebbe")),
    ],
)
def test_names_are_linked_in_the_forms_that_authors_write(text, entry):
    assert cite(text, {"it": entry})[1] == "it"


@pytest.mark.parametrize(
    ("text", "entries"),
    [
        (
            "So (Lee-Adams, 2018).",
            {"other": article("Lee, A.", 2018, "Mud"), "it": article("Lee-Adams, B.", 2018, "Sand")},
        ),
        (
            "So (Lee, 2018).",
            {"other": "Lee, S. A., and C. Roy. 2018. Mud. *Tides* 7: 1-9.", "it": article("Lee, A.", 2018, "Sand")},
        ),
        ("So (Lee, 2018).", {"other": article("Lee, A. et al.", 2018, "Mud"), "it": article("Lee, A.", 2018, "Sand")}),
        ("So (Lee, p. 4).", {"other": article("Lee, A.", 2018, "Mud"), "it": article("Lee, B.", "n.d.", "Sand")}),
    ],
)
def test_a_namesake_is_no_rival(text, entries):
    assert (
        cite(text, entries | {"du": APA["du"], "abara": APA["abara"]}, setting=["So (Du & Le, 2011; Abara, 2019)."])[1]
        == "it"
    )


def test_a_citation_has_exact_offsets_and_affixes():
    text = "So (see Abara, 2019, pp. 4–6, emphasis added; but cf. Chen et al., 2018, ch. 2, for more)."
    (citation,), _ = cite(text, APA)
    assert (citation.form, citation.name, text[citation.start : citation.end]) == (Form.PARENTHETICAL, None, text[3:-1])
    assert [(i.prefix, text[i.start : i.end], i.locator, i.locator_kind, i.suffix) for i in citation.items] == [
        ("see ", "Abara, 2019, pp. 4–6", "4–6", "page", ", emphasis added"),
        ("but cf. ", "Chen et al., 2018, ch. 2", "2", "chapter", ", for more"),
    ]


@pytest.mark.parametrize(
    ("text", "name", "bracket"),
    [
        ("As van der Berg and Roy (2015, p. 3) say.", "van der Berg and Roy", "(2015, p. 3)"),
        ("Following Chen et al. (2018), we dig.", "Chen et al.", "(2018)"),
        ("In Abara’s (e.g., 2019) view.", "Abara’s", "(e.g., 2019)"),
        ("Abara denies it (2019, p. 4).", "Abara", "(2019, p. 4)"),
    ],
)
def test_a_narrative_citation_has_its_name_and_its_bracket(text, name, bracket):
    (citation,), _ = cite(text, APA)
    assert citation.form is Form.NARRATIVE
    assert (text[slice(*citation.name)], text[citation.start : citation.end]) == (name, bracket)


def test_a_citation_says_whose_field_it_lies_in():
    cited = "(Abara, 2019)"
    fields = [field("CITATION Aba19", cited), zotero(cited), field("ADDIN CSL_CITATION {}", cited)]
    fields += [field("ADDIN EN.CITE", cited), control(f"<w:r><w:t>{cited}</w:t></w:r>", "<w:citation/>"), cited]
    citations, _ = cite(p(*(part for each in fields for part in (each, " and "))), APA)
    assert [c.manager for c in citations] == ["word", "zotero", "mendeley", "endnote", "word", ""]


def test_tables_and_notes_are_read_in_the_readers_order():
    body = [p("First (Abara, 2019).", note_mark(1), " Then (Lee, 2020a)."), table(["Du and Le (2011)"])]
    citations = find_citations(*paper(body, APA.values(), footnotes=[p("Vgl. Abara 2021, S. 4.")]))
    assert [(c.items[0].year, c.form, c.sure) for c in citations] == [
        ("2019", Form.PARENTHETICAL, True),
        ("2021", Form.BARE, True),
        ("2020a", Form.PARENTHETICAL, True),
        ("2011", Form.NARRATIVE, True),
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("It sinks (Abara 45).", "abara"),
        ("It sinks (Abara).", "abara"),
        ("It fails (Berg and Roy 45-47; Chen et al. xi).", "berg chen"),
        ("It dawns (Lee, *Second* 12).", "lee-second"),
        ("It dawns (qtd. in Lee, *First Light* 12, 15).", "lee-first"),
        ("It ebbs (“Tide Tables” 4).", "tides"),
        ("Abara says that it “sinks” (45).", "abara"),
        ("It dawns (Lee 12).", "lee-first?ambiguous"),
        ("It sinks (Abarra 45).", "abara?spelling"),
        ("It sinks (Zane 45).", "missing"),
        ("It “sinks” (Zane).", "missing"),
        ("It sinks (Abara, p.45).", "abara"),
        ("It sinks (Mud and Memory, Nia 45).", "abara?authors"),
        ("It sinks (Figure 5), (see Table 2), (about 45), (Paris) and (45).", ""),
    ],
)
def test_author_page_citations_are_linked_or_doubted(text, expected):
    assert cite(text, MLA, setting=["So (Berg and Roy 3; Chen et al. 4)."])[1] == expected


@pytest.mark.parametrize(
    ("entry", "text", "expected"),
    [
        ("Microsoft Azure. *Pricing*. Microsoft, 2020.", "They rent Microsoft Azure (Azure).", "azure?"),
        ("Azure. *Pricing*. Microsoft, 2020.", "They rent Microsoft Azure (Azure).", "azure?"),
        ("Azure. *Pricing*. Microsoft, 2020.", "Servers are cheap (Azure).", "azure"),
        ("“AZX.” *Harbour News*, 3 May 2007, p. 4.", "They rent from the exchange (AZX).", "azure?"),
    ],
)
def test_a_bracket_that_shortens_a_name_is_no_sure_citation(entry, text, expected):
    assert cite(text, MLA | {"azure": entry}, setting=["So (Berg and Roy 3; Chen et al. 4)."])[1] == expected
