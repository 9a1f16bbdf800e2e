"""Writes fixtures/sample.docx, a short paper whose authors, works and findings are all invented.

Run it with `python -m tools.make_sample`. The paper has three faults on purpose: nothing shows whether Harbour Notes
is a journal or a magazine, Whitlock (2011) is never cited, and Sandoval is cited as 2016 but listed as 2015.
"""

import datetime
from pathlib import Path

import docx
from docx.document import Document
from docx.shared import Inches, Pt, RGBColor

TITLE = "Shade, Seating and the Time People Spend at Ferry Landings"
SECTIONS = {
    "Introduction": [
        "A ferry landing is a place to wait, but on a warm day it is also a small public square. Planners have long "
        "treated waiting as a cost to be cut (Abernathy & Okafor, 2014), while a newer line of work asks what makes "
        "it pleasant (Lindqvist et al., 2019; Nakamura, 2017). Castellanos (2008) argued that people judge a wait "
        "less by its length than by whether they can sit, and later surveys agree (Duarte & van der Meer, 2020).",
        "Shade has had less attention. Tree cover lowers the felt temperature on a quay by several degrees "
        "(Ibrahim, 2020a), although salt spray limits the species that survive there (Ibrahim, 2020b). Operators "
        "therefore tend to prefer canvas, whose upkeep is a recurring complaint (Fairweather, 2018; Quill, 2021).",
    ],
    "Method": [
        "We watched twelve landings on forty summer afternoons, following the counting protocol of Gustafsson and "
        "Reyes (2012, pp. 44–47). Each landing was mapped with the symbols recommended by the Coastal Transit "
        "Institute (2022). Air temperature was logged as described by Petrov and Achebe (2018), and stays were timed "
        "from the moment that a person stopped walking (Bergström, 2016).",
    ],
    "Results and Discussion": [
        "People stayed a median of nineteen minutes where seats were shaded and eleven where they were not. About a "
        "fifth of those who stayed never boarded a boat, close to the share that Moreau (2013) found at railway "
        "halts. The effect was strongest among older visitors, as Sandoval (2016) predicted.",
        "Benches that face the water filled first (see also Holloway et al., 2021). This matters for the towns now "
        "rebuilding their piers (Tennant, 2023), because a bench costs little to turn while the work is still on "
        "paper (O’Rourke, 2022). Whether longer stays bring trade to nearby shops remains an open question "
        "(Lindqvist et al., 2019, p. 212).",
    ],
}
# Asterisks enclose italics.
REFERENCES = [
    "Abernathy, R. L., & Okafor, C. (2014). The price of a minute: Valuing waiting time on short sea crossings. "
    "*Journal of Coastal Transport, 22*(3), 141–163. https://doi.org/10.5555/jct.2014.0223",
    "Bergström, E. (2016). *Standing, leaning, sitting: An observational study of transit stops* "
    "[Doctoral dissertation, University of Northmere].",
    "Castellanos, M. (2008). *The art of waiting: Public space between journeys* (2nd ed.). Larkfield Press.",
    "Coastal Transit Institute. (2022). *Design guide for small passenger landings* (Report No. 22-07). "
    "https://example.org/reports/22-07",
    "Duarte, P., & van der Meer, J. (2020). Does a seat shorten the wait? Evidence from four estuaries. "
    "*Journal of Travel Behaviour Studies, 9*(1), 55–72. https://doi.org/10.5555/jtbs.2020.0901",
    "Fairweather, D. (2018). Canvas awnings after five winters. *Harbour Notes*, 14–17.",
    "Gustafsson, A., & Reyes, T. (2012). *Counting people in public places: A field manual*. Meridian Academic Press.",
    "Holloway, S., Mbeki, N., Tan, W. L., & Ferreira, I. (2021). Which way should a bench face? In *Proceedings of "
    "the 11th International Conference on Waterfront Design* (pp. 203–210). Tidewater Press.",
    "Ibrahim, Y. (2020a). Tree canopy and felt temperature on urban quays. *Urban Microclimate Research, 6*(2), "
    "88–104. https://doi.org/10.5555/umr.2020.0602",
    "Ibrahim, Y. (2020b). Salt tolerance of *Tamarix gallica* in harbour plantings. *Journal of Street Tree Science, "
    "31*(4), 301–315.",
    "Lindqvist, K., Adeyemi, B., & Rossi, G. (2019). From queue to square: Ferry landings as social space. "
    "*International Journal of Public Space Studies, 15*(2), 198–219. https://doi.org/10.5555/ijpss.2019.1502",
    "Moreau, C. (2013). People who miss the train on purpose. In H. Albrecht & S. Noor (Eds.), *Small stations and "
    "their towns* (pp. 77–98). Larkfield Press.",
    "Nakamura, H. (2017). Comfort as a measure of service. In L. Pemberton (Ed.), *Handbook of passenger experience* "
    "(pp. 310–334). Meridian Academic Press.",
    "O’Rourke, F. (2022, March 9). *Ten cheap ways to improve a pier*. Better Waterfronts. "
    "https://example.org/blog/ten-cheap-ways",
    "Petrov, D., & Achebe, U. (2018). A low-cost logger for street-level heat surveys. *Journal of Field "
    "Instrumentation, 44*(7), 1021–1030. https://doi.org/10.5555/jfi.2018.4407",
    "Quill, M. (2021). Who pays for the shelter? *Harbour Notes*, 6–9.",
    "Sandoval, J. P. (2015). Heat, age and the choice to linger outdoors. *Journal of Ageing and Place, 12*(1), 23–41.",
    "Tennant, B. (2023, June 18). Island towns race to rebuild their piers. *The Northmere Daily Times*, p. A4.",
    "Whitlock, G. (2011). *A short history of the passenger ferry*. Tidewater Press.",
]


def build() -> Document:
    document = docx.Document()
    for name, size in (("Normal", 11), ("Heading 1", 13), ("Title", 20)):
        font = document.styles[name].font
        font.name, font.size, font.color.rgb = "Calibri", Pt(size), RGBColor(0, 0, 0)
    properties = document.core_properties
    properties.title, properties.author, properties.comments = TITLE, "docxcite", ""
    properties.created = properties.modified = datetime.datetime(2024, 1, 1)
    document.add_heading(TITLE, 0)
    document.add_paragraph().add_run(
        "A sample paper for docxcite. Its findings and references are invented."
    ).italic = True
    for heading, paragraphs in SECTIONS.items():
        document.add_heading(heading, 1)
        for text in paragraphs:
            document.add_paragraph(text)
    document.add_heading("References", 1)
    for reference in REFERENCES:
        paragraph = document.add_paragraph()
        paragraph.paragraph_format.left_indent = Inches(0.5)
        paragraph.paragraph_format.first_line_indent = Inches(-0.5)
        for position, text in enumerate(reference.split("*")):
            paragraph.add_run(text).italic = True if position % 2 else None
    return document


if __name__ == "__main__":
    build().save(str(Path(__file__).parent.parent / "fixtures" / "sample.docx"))
