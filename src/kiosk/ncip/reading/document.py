"""Turns a reply's bytes into a small tree, forgiving every fault that loses no meaning.

Whatever precedes the root is cut off unparsed, so no DTD is fetched and no entity is resolved.
Tags must still balance: a reply that was cut short never reads as a whole one.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from html.entities import html5

from lxml import etree

from kiosk.text_files import marked_encoding
from kiosk.transport.wire import MAX_REPLY_BYTES

MAX_DEPTH = 40
MAX_TAGS = 200_000

_PREFIX = r"(?:[\w.-]{1,64}:)?"
_ENVELOPE = rf"{_PREFIX}NCIP(?:Version)?Message"
_BARE_ROOT = rf"{_PREFIX}(?:Problem|[A-Za-z]{{1,64}}Response)"
# An unclosed comment or CDATA section takes the rest, which keeps every search linear.
_LITERAL = r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)"
_FLAGS = re.IGNORECASE | re.DOTALL
_ROOTS = [
    (
        re.compile(rf"{_LITERAL}|(?P<tag><{name}[\s>/])", _FLAGS),
        re.compile(rf"{_LITERAL}|(?P<tag></{name}\s{{0,64}}>)", _FLAGS),
    )
    for name in (_ENVELOPE, _BARE_ROOT)
]
_DECLARED_ENCODING = re.compile(rb"""encoding\s{0,8}=\s{0,8}["']([\w.-]{1,40})["']""")
_CHARSET = re.compile(r"""charset=["']?([\w.-]{1,40})""", re.IGNORECASE)
_FLAW = re.compile(
    rf"(?P<literal>{_LITERAL})"
    rf"|<{_PREFIX}Title>(?P<title>(?:[^<]|<(?!!|/?{_PREFIX}Title[\s>/]))*+)</{_PREFIX}Title>"
    r"|&(?P<reference>#[0-9]{1,8};|#x[0-9a-fA-F]{1,6};|[A-Za-z][A-Za-z0-9]{0,31};)?"
    r"|(?P<tag></?[A-Za-z_][^<>]*>)|<(?!\?)",
    re.DOTALL,
)
_TAG_NAME = re.compile(rf"</?{_PREFIX}([^\s/>]*)")
_SCHEME_ATTRIBUTE = re.compile(r"""[\s:]Scheme\s?=\s?(?:"([^"]*)"|'([^']*)')""", re.IGNORECASE)
_LINE_BREAK = re.compile(r"[\r\n\t]")
NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class UnreadableError(Exception):
    """The message names the cause, and quotes nothing from the reply."""


class NotNcipError(UnreadableError):
    """There is no trace of NCIP in it, as in a gateway's error page."""


class TooLargeError(UnreadableError):
    """The message names the limit."""


# Not frozen, which would slow the reading of every reply; nothing changes a node.
@dataclass(slots=True)
class Node:
    """An element, known by its local name in any case. `MISSING` stands for an absent one."""

    name: str
    text: str = ""
    children: tuple["Node", ...] = ()
    scheme_attribute: str | None = None

    def __bool__(self) -> bool:
        return self is not MISSING

    def all(self, *names: str) -> list["Node"]:
        if not self.children:
            return []
        wanted = [name.lower() for name in names]
        return [child for child in self.children if child.name in wanted]

    def child(self, *names: str) -> "Node":
        found = self.all(*names)
        return found[0] if found else MISSING

    def walk(self, skip: tuple[str, ...] = ()) -> Iterator["Node"]:
        """Descendants, nearest first, less those whose name holds a word in `skip`."""
        level = list(self.children)
        while level:
            for word in map(str.lower, skip):
                level = [node for node in level if word not in node.name]
            yield from level
            level = [child for node in level for child in node.children]

    def find_all(self, *names: str, skip: tuple[str, ...] = ()) -> list["Node"]:
        wanted = [name.lower() for name in names]
        return [node for node in self.walk(skip) if node.name in wanted]

    def find(self, *names: str, skip: tuple[str, ...] = ()) -> "Node":
        """The nearest descendant of that name which says something."""
        wanted = [name.lower() for name in names]
        found = (node for node in self.walk(skip) if node.name in wanted and not node.is_blank)
        return next(found, MISSING)

    @property
    def is_blank(self) -> bool:
        return not self.text and all(
            child.name == "scheme" or child.is_blank for child in self.children
        )

    @property
    def value(self) -> str | None:
        """The text, or that of the `Value` child that 1.0 uses."""
        return self.text or self.child("Value").text or None

    @property
    def scheme(self) -> str | None:
        return self.scheme_attribute or self.child("Scheme").text or None


MISSING = Node("")


def decode_text(data: bytes, content_type: str = "") -> str:
    """Valid UTF-8 is UTF-8, whatever it claims to be: wrong declarations are common."""
    if marked := marked_encoding(data):
        # A stream may be cut right after the final ">", before its zero bytes.
        return (data + bytes(-len(data) % 4)).decode(marked, errors="replace")
    declared = _DECLARED_ENCODING.search(data[:1024])
    charset = _CHARSET.search(content_type)
    for encoding in ("utf-8", declared and declared[1].decode(), charset and charset[1]):
        try:
            if encoding and b"<a>\\x41".decode(encoding) == "<a>\\x41":
                return data.decode(encoding)
        except (LookupError, ValueError):
            continue
    lossy = data.decode("utf-8", errors="replace")
    # One character that was cut in half does not turn the rest into Latin-1.
    is_mostly_utf8 = len(lossy.encode()) - len(lossy) > 3 * lossy.count("\ufffd")
    return lossy if is_mostly_utf8 else data.decode("cp1252", errors="replace")


def parse(data: bytes, content_type: str = "") -> Node:
    if len(data) > MAX_REPLY_BYTES:
        raise TooLargeError(f"it is larger than the limit of {MAX_REPLY_BYTES:,} bytes")
    text = decode_text(data, content_type)
    if text.count("<") + text.count("&") > MAX_TAGS:
        raise TooLargeError(f"it has more than the limit of {MAX_TAGS:,} tags and escapes")
    message = _cut_out_message(text)
    try:
        root = _parse_strictly(message)
    except etree.XMLSyntaxError:
        if "<!ENTITY" in text:
            raise UnreadableError("it declares entities, which are never resolved") from None
        try:
            root = _parse_strictly(_FLAW.sub(_fix, NOT_XML.sub(" ", message)))
        except etree.XMLSyntaxError as error:
            if "depth" in str(error):
                raise _too_deep() from None
            raise UnreadableError("its XML is broken or cut short") from None
    return _to_node(root, depth=1)


def _cut_out_message(text: str) -> str:
    for opening, closing in _ROOTS:
        start = next((tag for tag in opening.finditer(text) if tag["tag"]), None)
        if start is None:
            continue
        end = next((tag for tag in closing.finditer(text, start.start()) if tag["tag"]), None)
        if end is None:
            raise UnreadableError("it is cut short")
        return text[start.start() : end.end()]
    raise NotNcipError("it is not NCIP" if text.strip() else "it is empty")


def _parse_strictly(text: str) -> etree._Element:
    # A parser serves one thread at a time, so each reply gets its own.
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
    )
    return etree.fromstring(text.encode(errors="replace"), parser)


def _fix(flaw: re.Match[str]) -> str:
    if flaw["literal"]:
        return flaw[0]
    if flaw["title"] is not None:
        # Some servers escape nothing in a title, so what looks like a tag in one is text.
        return f"<title>{_FLAW.sub(_fix, flaw['title'].replace('<', '&lt;'))}</title>"
    if flaw["tag"]:
        return _plain_tag(flaw[0])
    if flaw[0] == "<":
        return "&lt;"
    reference = flaw["reference"] or ""
    if reference.startswith("#"):
        code = int(reference[2:-1], 16) if reference[1] == "x" else int(reference[1:-1])
        return " " if code > 0x10FFFF or NOT_XML.match(chr(code)) else flaw[0]
    if reference in html5:
        return "".join(f"&#{ord(character)};" for character in html5[reference])
    return f"&amp;{reference}"


def _plain_tag(tag: str) -> str:
    """The tag without its prefix, which may be undeclared, or any attribute but Scheme."""
    name = _TAG_NAME.split(tag, maxsplit=1)[1].lower()
    if tag.startswith("</"):
        return f"</{name}>"
    attribute = ""
    if scheme := _SCHEME_ATTRIBUTE.search(tag):
        address = _FLAW.sub(_fix, scheme[1] or scheme[2] or "").replace('"', "&quot;")
        attribute = f' scheme="{address}"'
    return f"<{name}{attribute}{'/' if tag.endswith('/>') else ''}>"


def _to_node(element: etree._Element, depth: int) -> Node:
    if depth > MAX_DEPTH:
        raise _too_deep()
    scheme = None
    # By key, since lxml takes quadratic time to list the values of many attributes.
    for key in element.keys():  # noqa: SIM118 (iterating an element gives its children)
        if _local_name(key) == "scheme":
            scheme = element.get(key)
            break
    name = _local_name(str(element.tag))
    text = ("".join(element.itertext()) if name == "title" else element.text or "").strip()
    if _LINE_BREAK.search(text):
        text = "\n".join(" ".join(line.split()) for line in text.splitlines() if line.strip())
    children = tuple([_to_node(child, depth + 1) for child in element]) if len(element) else ()
    return Node(name, text, children, scheme)


def _local_name(name: str) -> str:
    return name.rpartition("}")[2].rpartition(":")[2].lower()


def _too_deep() -> UnreadableError:
    return UnreadableError(f"it is nested deeper than the limit of {MAX_DEPTH} levels")
