import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from docxcite.model import Person, Reference
from docxcite.text.sentence_case import Usage, flipped, sentence_case
from docxcite.text.sentence_case.dictionary import ranks_of
from docxcite.xbib.casing import in_sentence_case
from docxcite.xbib.proposals import Cleaner

KEPT = None


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("Long-Term Effects Of Salt On The Marsh", "Long-term effects of salt on the marsh"),
        ("Fishing In New Zealand And The Gulf Of Mexico", "Fishing in New Zealand and the Gulf of Mexico"),
        ("Birds of Lake Michigan after the Cold War", "Birds of Lake Michigan after the Cold War"),
        ("Levels of mRNA, DNA and Vitamin A in A Cell", "Levels of mRNA, DNA and vitamin A in a cell"),
        ("Growth of Escherichia Coli and B. Subtilis", "Growth of Escherichia coli and B. subtilis"),
        ("Why Now? Children's Views of Alzheimer's Disease", "Why now? Children's views of Alzheimer's disease"),
        ("Hearing Aids Vs. Implants: A Review", "Hearing aids vs. implants: a review"),
        ("Data at https://Example.org/Salt for Teachers", "Data at https://Example.org/Salt for teachers"),
        ("HIV AND THE WOMEN'S MOVEMENT IN 20TH CENTURY BRAZIL", "HIV and the women's movement in 20th century Brazil"),
        ("The history of the Salt Company and its workers", KEPT),
        ("Amartya Sen: What British Rule Did", "Amartya Sen: what British rule did"),
        ("The Weavers of Tanner Falls", "The weavers of Tanner Falls"),
        ("When the Price Falls", "When the price falls"),
        ("Looms and Ledgers on the Upper Danube", "Looms and ledgers on the Upper Danube"),
        ("The Houses of Laurie Baker", "The houses of Laurie Baker"),
        ("THE OWL AND THE NAACP", "The owl and the NAACP"),
        ("Results of the National Rivers Survey", "Results of the National Rivers Survey"),
        ("Plants of a Tidal Creek", "Plants of a tidal creek"),
        ("Kinder und Armut", KEPT),
        ("Mud Near Port Quillon", "Mud near Port Quillon"),
        ("How to Pay a Bill", "How to pay a bill"),
        ("UNESCO", KEPT),
        ("THE PRICE OF SALT: What makes it rise?", "The price of salt: What makes it rise?"),
        ("Die Gezeiten und das Wasser der Nordsee", KEPT),
        ("Soziale Ungleichheit", KEPT),
        ("DIE SOZIALE LAGE DER FISCHER", "Die soziale Lage der Fischer"),
        ("Historia De La Pesca Y El Comercio En España", "Historia de la pesca y el comercio en España"),
        ("ИСТОРИЯ РЫБОЛОВСТВА В РОССИИ", "История рыболовства в России"),
        ("潮汐与海岸", KEPT),
        ("", KEPT),
    ],
)
def test_titles(title, expected):
    assert sentence_case(title).text == (expected or title)


def test_a_subtitle_has_a_capital_only_where_that_is_wanted():
    assert sentence_case("Salt: A History", capital_after_colon=True).text == "Salt: A history"


def test_the_documents_prose_settles_a_word():
    title = "Teaching With Python In The Salt Marsh Project"
    prose = Usage(
        [
            "A Heading About Teaching Methods",
            "The pupils wrote their programs in Python, because the Salt Marsh Project uses Python for teaching.",
            "We thank the staff of the Salt Marsh Project for their help.",
        ]
    )
    assert sentence_case(title, prose=prose).text == "Teaching with Python in the Salt Marsh Project"
    assert sentence_case(title).text.endswith("in the salt marsh project")
    snakes = Usage(["Every python that we found had eaten a turkey before the winter."])
    assert sentence_case("The Python And The Turkey", prose=snakes).text == "The python and the turkey"


@pytest.mark.parametrize(
    ("work", "title", "expected"),
    [
        ({"container-title": "Sable Valley Courier"}, "Rights on the Upper Sable", "Rights on the Upper Sable"),
        ({"container-title": "Fur Trade Review"}, "Rights to the Sable", "Rights to the sable"),
        ({"container-title": "Child Development"}, "Play and Child Development", "Play and child development"),
        ({"publisher": "BBC News"}, "A Year of BBC News", "A year of BBC News"),
        ({"publisher-place": "Little Rock, AR"}, "The Schools of Little Rock", "The schools of Little Rock"),
        ({}, "A Reply to Quill", "A reply to Quill"),
        ({}, "The Life of Rose White", "The life of Rose White"),
        ({}, "The Uses of White Paint", "The uses of white paint"),
    ],
)
def test_the_lists_own_names_are_evidence(work, title, expected):
    works = [Reference("article-journal", work, {"author": (Person("Quill", "Nora"), Person("White", "Rose"))})]
    assert sentence_case(title, prose=Usage(works=works)).text == expected


def test_a_lowered_word_that_may_be_a_name_is_marked_and_a_plain_one_is_not():
    cased = sentence_case("The Ledgers and the Piety of a Tanner")
    assert [cased.text[start:end] for start, end in cased.unsure] == ["tanner"]


@pytest.mark.parametrize(
    ("word", "kinds"), [("ledgers", "w"), ("tanner", "wn"), ("naacp", "a"), ("zzzzz", ""), ("", "")]
)
def test_the_dictionary_tells_words_names_and_acronyms(word, kinds):
    assert "".join(kind for kind, rank in zip("wna", ranks_of(word), strict=True) if rank) == kinds


def test_a_guess_is_marked_and_can_be_flipped():
    cased = sentence_case("La Pesca En Leith")
    assert [cased.text[start:end] for start, end in cased.unsure] == ["pesca", "leith"]
    assert flipped(cased.text, cased.unsure[1]) == "La pesca en Leith"
    assert flipped("La pesca en Leith", cased.unsure[1]) == cased.text
    assert sentence_case("The Effects Of Salt").unsure == ()


@settings(max_examples=150, deadline=None)
@given(st.lists(st.sampled_from([*"İßǅΣ'’.:-1 ", " The ", " OF ", "Salt", "SEA", "'S", "www.X"]) | st.text(max_size=3)))
def test_nothing_but_letter_case_ever_changes(pieces):
    title = "".join(pieces)
    cased = sentence_case(title).text
    assert len(cased) == len(title)
    assert all(
        old == new or old.lower()[0] == new.lower()[0] or old.upper() == new.upper()
        for old, new in zip(title, cased, strict=True)
    )


def test_the_script_action_leaves_braced_words_and_maths():
    assert (
        in_sentence_case(r"The {Salt} Tax Of S\~ao Paulo And $N$ Others")
        == r"The {Salt} tax of S\~ao Paulo and $N$ others"
    )


def test_the_apps_proposal_names_its_guesses():
    works = [Reference("book", {"title": title}) for title in ("The Price Of Salt", "La Pesca En Leith")]
    changes = Cleaner(works, [each.id for each in works]).edit_fields(["title"], "sentence_case").changes
    assert [(change.after.text_of("title"), change.notes) for change in changes] == [
        ("The price of salt", []),
        ("La pesca en leith", ["Check the capitals of: pesca, leith."]),
    ]
