"""NCIP responders that were run, and are imitated reply for reply."""

from kiosk.demo.ncip.dialects.evergreen import EVERGREEN
from kiosk.demo.ncip.dialects.incipit import INCIPIT
from kiosk.demo.ncip.dialects.koha import KOHA

DIALECTS = {"evergreen": EVERGREEN, "incipit": INCIPIT, "koha": KOHA}
