"""What is asked of Crossref and of doi.org."""

import os
from typing import NamedTuple
from urllib.parse import quote, urlencode

from docxcite.errors import DocxciteError
from docxcite.lookup.client import Client, Unavailable
from docxcite.lookup.published import Published, from_message
from docxcite.model import Reference
from docxcite.text.identifiers import DOI_HOME

_CROSSREF = "https://api.crossref.org"
_CANDIDATES = 5
_NAMES_IN_A_QUERY = 3
_LONGEST_QUERY = 500
_QUERIED_FIELDS = ("title", "container-title", "volume", "page")


class Registration(NamedTuple):
    exists: bool
    work: Published | None = None
    """None if its agency gives no record."""


class Services:
    def __init__(self, client: Client) -> None:
        self._client = client
        stand_in = os.environ.get("DOCXCITE_LOOKUP_URL", "").rstrip("/")
        if stand_in and not stand_in.startswith(("http://", "https://")):
            raise DocxciteError(f"DOCXCITE_LOOKUP_URL is {stand_in!r}. Set it to an address that begins with https://.")
        # Whoever names another server wants no request to go elsewhere.
        self._crossref, self._resolver = stand_in or _CROSSREF, f"{stand_in}/" if stand_in else DOI_HOME

    def by_doi(self, doi: str) -> Registration:
        path = quote(doi.lower(), safe="/", errors="replace")
        if (reply := self._client.get(f"{self._crossref}/works/{path}")).exists:
            return Registration(True, from_message(self._message(reply.content)))
        reply = self._client.get(self._resolver + path, "application/vnd.citationstyles.csl+json")
        return Registration(reply.exists, from_message(reply.content))

    def candidates(self, reference: Reference) -> list[Published]:
        """Crossref always offers some, and its order and scores prove nothing."""
        people = (person.surname for person in reference.creators[:_NAMES_IN_A_QUERY])
        parts = (*people, str(reference.issued.year or ""), *map(reference.text_of, _QUERIED_FIELDS))
        text = " ".join(" ".join(parts).split())[:_LONGEST_QUERY]
        query = urlencode({"query.bibliographic": text, "rows": _CANDIDATES}, errors="replace")
        items = self._message(self._client.get(f"{self._crossref}/works?{query}").content).get("items")
        return list(filter(None, map(from_message, items))) if isinstance(items, list) else []

    def _message(self, content: object) -> dict[str, object]:
        message = content.get("message") if isinstance(content, dict) else None
        if not isinstance(message, dict):
            raise Unavailable("Crossref’s answer could not be read. A network’s sign-in page may be in the way.")
        return message
