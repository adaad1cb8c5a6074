"""NCIP responders that were run, and are imitated reply for reply."""

from kiosk.demo.dialects.evergreen import EVERGREEN
from kiosk.demo.dialects.incipit import INCIPIT
from kiosk.demo.dialects.koha import KOHA

DIALECTS = {"evergreen": EVERGREEN, "incipit": INCIPIT, "koha": KOHA}
