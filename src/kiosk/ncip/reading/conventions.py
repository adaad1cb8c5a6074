from dataclasses import dataclass
from datetime import tzinfo

from kiosk.config.profile_keys import Profile


@dataclass(frozen=True, slots=True)
class Conventions:
    """What a reply leaves unsaid, and the reader must be told."""

    profile: Profile
    # The zone of a time that is written without one.
    zone: tzinfo
    # The currency of an amount that names none.
    currency: str
