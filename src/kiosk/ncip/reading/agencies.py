"""What a library says of itself."""

from kiosk.circulation.model.records import Agency
from kiosk.circulation.model.refusal_text import fold
from kiosk.ncip.reading.document import Node
from kiosk.ncip.reading.values import read_filled, read_line


def read_agency(response: Node) -> Agency:
    names = response.find_all("OrganizationNameInformation")
    official = [
        name for name in names if fold(name.child("OrganizationNameType").value) == "officialname"
    ]
    written = (read_line(name.child("OrganizationName")) for name in (*official, *names))
    prompts = map(read_line, response.find_all("AuthenticationPromptData"))
    return Agency(
        name=next(filter(None, written), None),
        address=_read_address(response.find("PhysicalAddress")),
        sign_in_prompts=tuple(filter(None, prompts)),
    )


def read_versions(response: Node) -> tuple[str, ...]:
    return tuple(filter(None, map(read_line, response.all("VersionSupported"))))


def _read_address(address: Node) -> str | None:
    lines = address.find("UnstructuredAddressData").text.splitlines()
    parts = lines or map(read_filled, address.find("StructuredAddress").children)
    return ", ".join(filter(None, parts)) or None
