from dataclasses import dataclass
from xml.etree.ElementTree import Element

SYNTAX_ERROR = "Invalid Message Syntax Error"


@dataclass(eq=False)
class Refusal(Exception):
    """An NCIP problem. `terms` are the elements that say what the patron must acknowledge."""

    problem_type: str
    element: str
    detail: str = ""
    terms: tuple[Element, ...] = ()
