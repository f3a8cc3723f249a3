"""XML from untrusted files: bounded, in any encoding, and with no entity ever expanded."""

import re
from xml.etree.ElementTree import Element, ParseError, fromstring

from defusedxml import DefusedXmlException, ElementTree

from engine.errors import FormatError
from engine.messages import Message
from engine.storage.limits import MAX_ELEMENTS, MAX_NESTING
from engine.storage.reading import check_count, parse_number
from engine.storage.text_files import decode_text

_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)""")
_DECLARATION = re.compile(r"\s*(<\?xml[^>]*\?>)?")
# These are copied into every element, and so multiply a small file just as entities do.
_MULTIPLIER = re.compile(r"""<!ATTLIST|xmlns(?::[^\s=:]*)?\s*=\s*(?:"[^"]{200}|'[^']{200})""")
_EXPAT_FAULTS = (
    Message("syntax error"),
    Message("no element found"),
    Message("not well-formed (invalid token)"),
    Message("unclosed token"),
    Message("unclosed CDATA section"),
    Message("mismatched tag"),
    Message("duplicate attribute"),
    Message("junk after document element"),
    Message("undefined entity"),
    Message("unbound prefix"),
)


def decode_xml(data: bytes, encoding: str | None = None) -> str:
    """The document without its declaration, which no longer describes it once it is text."""
    declared = _DECLARED.match(data[:200])
    text = decode_text(data, encoding, declared and declared[1].decode("latin-1"))
    return _DECLARATION.sub(lambda found: "\n" * found[0].count("\n"), text, count=1)


def _check_nesting(root: Element) -> None:
    level = [root]
    for _ in range(MAX_NESTING):
        level = [child for element in level for child in element]
    if level:
        raise FormatError(
            "is nested deeper than the limit of {limit}", "too-deep", limit=MAX_NESTING
        )


def _not_xml(error: ParseError) -> FormatError:
    """A rare fault comes in expat's own words."""
    words = str(error).rpartition(": line ")[0]
    line, column = error.position
    return FormatError(
        "is damaged or is not XML ({fault}: line {line}, column {column})",
        "not-xml",
        fault=next((fault for fault in _EXPAT_FAULTS if fault == words), words),
        line=line,
        column=column,
    )


def parse_xml(text: str) -> Element:
    if not text.strip():
        raise FormatError("is empty", "empty")
    opened = text.count("<") - text.count("</")
    check_count(opened + text.count("="), MAX_ELEMENTS, Message("XML elements and attributes"))
    if _MULTIPLIER.search(text):
        raise FormatError(
            "declares XML default attributes or a huge namespace, which are refused", "xml-defaults"
        )
    try:
        # The standard parser is far quicker, and only a declared entity makes it unsafe.
        root = ElementTree.fromstring(text) if "<!ENTITY" in text else fromstring(text)
    except DefusedXmlException as error:
        raise FormatError(
            "declares XML entities, which are never loaded", "xml-entities"
        ) from error
    except ParseError as error:
        raise _not_xml(error) from error
    _check_nesting(root)
    return root


def child_number(element: Element, tag: str, default: float = 0.0) -> float:
    text = element.findtext(tag, "").strip()
    return parse_number(text, f"<{tag}>") if text else default
