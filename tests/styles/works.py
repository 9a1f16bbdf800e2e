"""Made-up works, and small styles to print them in."""

from docxcite.model import Date, Person, Reference
from docxcite.styles.style import load_style


def work(authors, year, title, kind="article-journal", editors="", **fields):
    def people(names):
        return tuple(Person(*n.split(", ")) if "," in n else Person(literal=n) for n in names.split("; ") if n)

    if kind == "article-journal":
        fields = {"container_title": "Journal of Tides", "volume": "12", "issue": "3", "page": "45-67"} | fields
    names = {role: people(text) for role, text in (("author", authors), ("editor", editors)) if text}
    values = {"title": title, **{name.replace("_", "-"): text for name, text in fields.items()}}
    return Reference(kind, values, names, issued=Date(year))


PRESS = {"publisher": "Harbour Press", "publisher_place": "Leith"}
WORKS = [
    work("Lee, Ann", 2020, "Second light", DOI="10.5555/2"),
    work("Lee, Ann", 2020, "First light"),
    work("Kim, Jin", 2016, "Why do waves break?"),
    work("Kim, Ada", 2016, "Waves at night"),
    work("Chen, Li; Fox, Tom; Gill, Rae; Ek, Ola", 2012, "Brackish ponds"),
    work("Chen, Li; Hart, Bo; Gill, Rae; Ek, Ola", 2012, "Fresh ponds"),
    work("Young, Jean-Paul; Øst, Kai", 2005, "Tide tables of the north", "book", edition="2", **PRESS),
    work("Roy, Sam", 2009, "Dykes", "chapter", "Du, Xi; Le, Tu", container_title="Coasts", page="7-19", **PRESS),
    work("Coastal Institute", 2014, "Bathing water", "report", **PRESS),
    work("Abara, Nia", 2019, "Mud", "thesis", genre="Doctoral dissertation", publisher="University of Leith"),
    work("Brown, Kit", None, "Notes on eelgrass", "webpage", container_title="Shore", URL="https://example.org/e"),
]


def style_of(folder, entry="", cite="", *, macros="", root="", citation="", bibliography="", language=""):
    """`entry` and `cite` are the layouts' content. `root`, `citation` and `bibliography` are attributes."""
    (file := folder / "mine.csl").write_text(
        f'<style xmlns="http://purl.org/net/xbiblio/csl" {root}>{macros}'
        f'<citation {citation}><layout delimiter="; ">{cite}</layout></citation>'
        f"<bibliography {bibliography}><layout>{entry}</layout></bibliography></style>",
        encoding="utf-8",
    )
    return load_style(str(file), language)
