"""Tiny Word files for tests.

    write_docx(path, heading("References"), p("Lee, A. (2020). *A title*. Press."), footnotes=[p("A note.")])

`p` takes text, where *stars* mark italics, or ready XML such as `run`, `field` and `link` give.
"""

import io
import json
import zipfile
from xml.sax.saxutils import escape, quoteattr

from docxcite.read.opening import document_from_bytes

MAIN = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
NAMESPACES = (
    f'xmlns:w="{MAIN}" xmlns:r="{RELATIONS}" xmlns:v="urn:schemas-microsoft-com:vml" '
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
)
HANGING = '<w:ind w:left="720" w:hanging="720"/>'


def run(text, properties=""):
    body = escape(text)
    for character, element in (("\t", "<w:tab/>"), ("\n", "<w:br/>")):
        body = body.replace(character, f'</w:t>{element}<w:t xml:space="preserve">')
    properties = f"<w:rPr>{properties}</w:rPr>" if properties else ""
    return f'<w:r>{properties}<w:t xml:space="preserve">{body}</w:t></w:r>'


def runs(*parts):
    return "".join(
        part
        if part.startswith(("<w:", "<m:", "<mc:"))
        else "".join(run(text, "<w:i/>" * (n % 2)) for n, text in enumerate(part.split("*")) if text)
        for part in parts
    )


def p(*parts, style="", properties=""):
    properties = (f'<w:pStyle w:val="{style}"/>' if style else "") + properties
    return f"<w:p>{f'<w:pPr>{properties}</w:pPr>' if properties else ''}{runs(*parts)}</w:p>"


def heading(text, level=1):
    return p(text, style=f"Heading{level}")


def numbered(*parts, list_id=1, level=0):
    """List 1 counts "1." then "a)", list 2 counts "[1]", and list 3 has bullets."""
    return p(*parts, properties=f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{list_id}"/></w:numPr>')


def field_start(instruction):
    code = f'<w:r><w:instrText xml:space="preserve">{escape(instruction)}</w:instrText></w:r>'
    return f"{field_mark('begin')}{code}{field_mark('separate')}"


def field_mark(kind):
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def field(instruction, *result):
    return field_start(instruction) + runs(*result) + field_mark("end")


def zotero(text, *records):
    items = [{"id": n, "itemData": record} for n, record in enumerate(records)]
    return field(f" ADDIN ZOTERO_ITEM CSL_CITATION {json.dumps({'citationItems': items})} ", text)


def link(text):
    return f'<w:hyperlink w:anchor="top">{run(text, """<w:u w:val="single"/>""")}</w:hyperlink>'


def control(content, properties=""):
    return f"<w:sdt><w:sdtPr>{properties}</w:sdtPr><w:sdtContent>{content}</w:sdtContent></w:sdt>"


def table(*rows):
    """Each row is a list of cells, and each cell text or paragraphs."""
    cells = ("".join(f"<w:tc>{c if c.startswith('<w:') else p(c)}</w:tc>" for c in row) for row in rows)
    return f"<w:tbl>{''.join(f'<w:tr>{row}</w:tr>' for row in cells)}</w:tbl>"


def text_box(*paragraphs):
    """As Word writes it: once for new readers and once for old."""
    box = f"<w:pict><v:shape><v:textbox><w:txbxContent>{''.join(paragraphs)}</w:txbxContent></v:textbox></v:shape></w:pict>"  # noqa: E501
    choices = f'<mc:Choice Requires="v">{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback>'
    return f"<w:r><mc:AlternateContent>{choices}</mc:AlternateContent></w:r>"


def note_mark(number, story="footnote"):
    return f'<w:r><w:{story}Reference w:id="{number}"/></w:r>'


def deleted(text, author="Editor"):
    return f'<w:del w:id="90" w:author="{author}">{run(text).replace("w:t", "w:delText")}</w:del>'


def comment(number, *paragraphs, author="Editor"):
    return f'<w:comment w:id="{number}" w:author="{author}">{"".join(paragraphs)}</w:comment>'


def style(style_id, kind="character", look="", layout="", based_on="", name=""):
    parent = f'<w:basedOn w:val="{based_on}"/>' if based_on else ""
    layout = f"<w:pPr>{layout}</w:pPr>" if layout else ""
    return (
        f'<w:style w:type="{kind}" w:styleId="{style_id}"><w:name w:val={quoteattr(name or style_id)}/>'
        f"{parent}{layout}<w:rPr>{look}</w:rPr></w:style>"
    )


def _numbering():
    lists = {1: [("decimal", "%1."), ("lowerLetter", "%2)")], 2: [("decimal", "[%1]")], 3: [("bullet", "o")]}
    definitions = "".join(
        f'<w:abstractNum w:abstractNumId="{n}">'
        + "".join(
            f'<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:numFmt w:val="{kind}"/><w:lvlText w:val="{text}"/></w:lvl>'
            for depth, (kind, text) in enumerate(levels)
        )
        + "</w:abstractNum>"
        for n, levels in lists.items()
    )
    return definitions + "".join(f'<w:num w:numId="{n}"><w:abstractNumId w:val="{n}"/></w:num>' for n in lists)


def _relationships(links):
    items = (f'<Relationship Id="rId{n}" Type="{RELATIONS}/{k}" Target="{t}"/>' for n, (k, t) in enumerate(links, 1))
    namespace = "http://schemas.openxmlformats.org/package/2006/relationships"
    return f'<Relationships xmlns="{namespace}">{"".join(items)}</Relationships>'


def docx_parts(*body, styles="", numbering="", footnotes=(), endnotes=(), sources="", **margins):
    """Each member's text by its name. Notes get the ids 1, 2 and so on.

    `margins` are the contents of a header, a footer or the comments.
    """
    headings = "".join(
        style(f"Heading{n}", "paragraph", "<w:b/>", f'<w:outlineLvl w:val="{n - 1}"/>', name=f"heading {n}")
        for n in (1, 2, 3)
    )
    contents = {
        "document": f"<w:body>{''.join(body)}<w:sectPr/></w:body>",
        "styles": headings + styles,
        "numbering": _numbering() + numbering,
        **margins,
    }
    for story, notes in (("footnote", footnotes), ("endnote", endnotes)):
        if notes:
            contents[f"{story}s"] = "".join(f'<w:{story} w:id="{n}">{x}</w:{story}>' for n, x in enumerate(notes, 1))
    roots = {kind: {"header": "hdr", "footer": "ftr"}.get(kind, kind) for kind in contents}
    parts = {f"word/{k}.xml": f"<w:{roots[k]} {NAMESPACES}>{xml}</w:{roots[k]}>" for k, xml in contents.items()}
    links = [(kind, f"{kind}.xml") for kind in contents if kind != "document"]
    if sources:
        parts["customXml/item1.xml"] = sources
        links.append(("customXml", "../customXml/item1.xml"))
    overrides = "".join(
        f'<Override PartName="/word/{kind}.xml" ContentType="application/vnd.openxmlformats-officedocument.'
        f'wordprocessingml.{kind.replace("document", "document.main")}+xml"/>'
        for kind in contents
    )
    return {
        "[Content_Types].xml": '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{overrides}</Types>',
        "_rels/.rels": _relationships([("officeDocument", "word/document.xml")]),
        "word/_rels/document.xml.rels": _relationships(links),
        **parts,
    }


def zipped(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def write_docx(path, *body, **options):
    path.write_bytes(zipped(docx_parts(*body, **options)))
    return path


def document(*body, **options):
    """The Document that such a file reads as."""
    return document_from_bytes(zipped(docx_parts(*body, **options)), "test.docx")
