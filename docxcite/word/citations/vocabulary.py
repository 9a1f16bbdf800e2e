"""The words that surround citations. Those that also occur in entries come from the parsers' lexicon."""

import re
from collections.abc import Iterable

from docxcite.text import lexicon
from docxcite.text.spelling import fold


def _split(text: str) -> list[str]:
    return [" ".join(word.split()) for word in text.split(",")]


def _keys(text: str, *kinds: str) -> frozenset[str]:
    return frozenset(map(fold, [*_split(text), *lexicon.word_set(*kinds)])) - {""}


def phrases(words: Iterable[str]) -> str:
    """A pattern for any of these whole words, in any case and with any spacing. Chinese needs no word boundary."""
    spaced: list[str] = []
    unspaced: list[str] = []
    for word in sorted(set(words), key=lambda word: (-len(word), word)):
        pattern = re.escape(word).replace(r"\.\ ", r"\.").replace(r"\.", r"\.\s?").replace(r"\ ", r"\s+")
        (spaced if word[0].isalpha() and word[0] < "\u2e80" else unspaced).append(pattern)
    whole = rf"(?<![^\W\d_])(?i:{'|'.join(spaced)})(?![^\W\d_])"
    return f"(?:{'|'.join([whole, *unspaced])})"


_MORE_ET_AL = """et at, et el, at al, at el, & al, & colleagues, and his colleagues, and her colleagues, and coworkers,
    and co-workers, and coauthors, and co-authors, and associates, und kollegen, y colaboradores, e colaboradores,
    e cols, et collègues, e altri, e.a, m.fl, ym, i in, a kol, vd, ve ark, dkk, и соавт, с соавт, и соавторы,
    等人, ら, 他, 외, 등"""
ET_AL = phrases([*lexicon.words("et_al"), *_split(_MORE_ET_AL)])
NO_DATE = phrases([*lexicon.word_set("no_date") - {"nd"}, *_split("o.d, s.a, u.å, sem ano, без даты")])
IN_PRESS = phrases([*lexicon.word_set("in_press") - {"i.e"}, *_split("in prep, unpublished, in revision")])
SECOND_HAND = phrases(
    _split("""cited in, cited by, quoted in, qtd. in, qtd in, zit. nach, zit. n, zitiert nach, zitiert in, apud,
    citado en, citado por, citado em, cité par, cité dans, citato in, цит. по, 转引自""")
)
NOT_LISTED = phrases(
    _split("""personal communication, pers. comm, pers comm, pers. obs, personal observation, unpublished, unpubl,
    interview, persönliche mitteilung, persönliche kommunikation, eigene darstellung, comunicación personal,
    comunicação pessoal, communication personnelle, elaboración propia, this volume, this issue""")
)

AND = _keys("&, och, og, en, i, a, ja, ve, dan, та, with, 和, 与, 與, 及, と", "and")
PARTICLES = _keys("d, l, mc, mac, abu, ben, van't", "particle")
FILLERS = _keys("the, ed, eds, hrsg, hg, org, orgs, coord, dir, comp, trans, ca, circa, ред", "suffix")
ARTICLES = _keys("the, a, an, der, die, das, dem, den, des, ein, eine, im, zum, zur, le, la, les, l, el, los, las, il")
ANONYMOUS = _keys("anon, anonymous, anonym, anonyme, anónimo, anoniem, ov, ohneverfasser, unknown, аноним")
JOINERS = _keys("of, for, on, in, für, fur, sobre, para, pour, voor")
"""The small words inside an organisation's name."""
SIGNALS = _keys("""see, also, but, cf, compare, e, g, eg, i, ie, for, example, instance, review, reviewed, in, by, from,
    after, following, adapted, modified, based, on, source, sources, sensu, contra, and, as, cited, quoted, qtd, esp,
    especially, according, to, data, vgl, siehe, auch, z, b, s, u, a, etwa, dazu, hierzu, nach, laut, quelle, zit,
    ver, véase, vease, fuente, según, p, ej, fonte, segundo, conforme, apud, voir, selon, ex, vedi, zie, см, ср, также,
    напр, например, источник, 见, 参, 如""")
"""Words that introduce a citation."""
LABELS = _keys("""figure, figures, fig, figs, table, tables, tab, section, sections, sect, sec, chapter, chap, appendix,
    annex, equation, equations, eq, eqs, eqn, eqns, formula, formulas, model, models, step, steps, stage, phase, study,
    experiment, item, items, line, lines, page, part, version, hypothesis, question, column, columns, row, box, panel,
    wave, group, level, class, type, case, condition, theorem, lemma, definition, example, note, rule, article, act,
    day, week, month, year, years, grade, algorithm, listing, milestone, task, scene, book, volume, verse, exhibit,
    abbildung, abb, tabelle, kapitel, abschnitt, anhang, gleichung, formel, figura, tabla, tabela, cuadro, quadro,
    capítulo, sección, seção, anexo, ecuación, equação, fórmula, tableau, équation, рис, рисунок, табл, таблица,
    формула, формуле, формулы, формулу, уравнение, уравнения, 图, 表, 式""")
"""Words that a number follows when it points into the document itself."""
BRACKET_NUMBERED = _keys("""equation, equations, eq, eqs, eqn, eqns, formula, formulas, expression, inequality, step,
    steps, item, items, column, columns, hypothesis, question, theorem, lemma, gleichung, formel, ecuación, equação,
    fórmula, équation, формула, формуле, формулы, формулу, уравнение, уравнения""")
"""Those after which the number stands in round brackets."""
SOURCE_COLUMNS = _keys("""ref, refs, reference, references, source, sources, citation, citations, quelle, quellen,
    literatur, referencia, referencias, fuente, fonte, источник, 文献, 参考文献""")
"""Headings of a table's column of citations."""
NUMBER_WORDS = {
    word: n
    for n, word in enumerate(_split("one, two, three, four, five, six, seven, eight, nine, ten, eleven, twelve"), 1)
}
TIMES = _keys(
    """since, until, till, before, between, during, early, late, mid, circa, born, died, founded, est, established,
    published, updated, revised, amended, accessed, retrieved, copyright, fy, ad, bc, ce, bce, stand, seit, jahr, bis,
    desde, hasta, año, ano, depuis""",
    "month",
    "season",
)
"""Words after which a year is only a year."""
THINGS = _keys("""act, treaty, agreement, protocol, convention, declaration, directive, regulation, law, war, crisis,
    hurricane, earthquake, olympics, summit, conference, windows, excel, version, edition""")
"""Parts of names that a year in brackets often follows in ordinary prose."""
PLACES = frozenset(map(fold, lexicon.proper_names("place")))
ORGANISATIONS = _keys("", "organisation") - JOINERS - ARTICLES

LOCATOR_KINDS = {
    kind: phrases(_split(words))
    for kind, words in {
        "page": "p, pp, pg, pgs, page, pages, s, ss, seite, seiten, pág, págs, pag, pags, página, blz, с, c, стр, at",
        "chapter": "ch, chap, chaps, chapter, chapters, kap, kapitel, cap, capítulo, гл",
        "section": "sec, sect, section, sections, abschnitt, §§, §",
        "paragraph": "para, paras, par, paragraph, paragraphs, párr, abs, rn, ¶",
        "figure": "fig, figs, figure, abb, рис",
        "table": "table, tab, tabelle, табл",
        "volume": "vol, vols, bd, т",
        "line": "line, lines, ll",
    }.items()
}
