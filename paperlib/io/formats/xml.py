"""XML, parsed within the limits and without entities."""

import io
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from paperlib.errors import InputError
from paperlib.io import limits
from paperlib.io.outcomes import show


def local(name: str) -> str:
    """A tag or attribute without its namespace."""
    return name.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    return {local(name): value for name, value in element.attrib.items()}


def events(content: bytes) -> Iterator[tuple[str, Element]]:
    """The "start" and "end" of each element."""
    depth = 0
    try:
        for event, element in iterparse(io.BytesIO(content), ("start", "end")):
            depth += 1 if event == "start" else -1
            limits.check(depth, limits.MAX_DEPTH, "levels of nesting")
            yield event, element
    except DefusedXmlException:
        raise InputError("the XML declares entities, which are not expanded") from None
    except InputError:
        raise
    except (ParseError, LookupError, ValueError) as error:
        raise InputError(f"damaged or incomplete XML ({show(str(error))})") from None


def tree(content: bytes) -> Element:
    """The root of a whole document."""
    elements = content.count(b"<") - content.count(b"</")
    limits.check(elements, limits.MAX_NODES, "XML elements")
    limits.check(content.count(b'="') + content.count(b"='"), limits.MAX_VALUES, "XML attributes")
    for _, element in events(content):
        root = element
    return root
