"""The addresses of the lists from which coded values come."""

from kiosk.ncip.writing.dialect import Element, coded

_CLOSED_LISTS = ("AgencyElementType", "ItemElementType", "UserElementType")
_NON_NISO_SCHEMES = {
    "AuthenticationDataFormatType": "http://www.iana.org/assignments/media-types/",
    "CurrencyCode": (
        "http://www.bsi-global.com/Technical+Information/Publications/_Publications/tig90x.doc"
    ),
}
AGENCY_SCHEME_OF_1_0 = "http://www.niso.org/ncip/v1_0/schemes/agencyidtype/agencyidtype.scm"
OCLC_NAMESPACE = "http://oclc.org/WCL/ncip/2011/extensions"


def standard(name: str, value: str) -> Element:
    """A value from the list that the standard gives an element of this name."""
    folder = "v1_0" if name in _CLOSED_LISTS else "v1_0/imp1"
    niso = f"http://www.niso.org/ncip/{folder}/schemes/{name.lower()}/{name.lower()}.scm"
    return coded(name, value, _NON_NISO_SCHEMES.get(name, niso))


def oclc_scheme(name: str) -> str:
    return f"http://worldcat.org/ncip/schemes/v2/extensions/{name.lower()}.scm"
