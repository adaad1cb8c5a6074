from xml.etree.ElementTree import Element

SYNTAX_ERROR = "Invalid Message Syntax Error"


class Refusal(Exception):
    """An NCIP problem. `terms` are the elements that say what the patron must acknowledge."""

    def __init__(
        self,
        problem_type: str,
        element: str,
        detail: str = "",
        terms: tuple[Element, ...] = (),
    ) -> None:
        super().__init__(problem_type)
        self.problem_type = problem_type
        self.element = element
        self.detail = detail
        self.terms = terms
