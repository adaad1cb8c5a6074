"""A real station and the demo library on one fake clock, for any shipped profile."""

from kiosk.config.loading import load_config
from kiosk.config.profile import load_profile
from kiosk.demo.books.catalogue import PIN
from kiosk.demo.books.library import DemoLibrary
from kiosk.demo.presets import PRESETS
from kiosk.demo.system import PATRON_ENDPOINT
from kiosk.station.wiring import Station
from tests.support.command import write_config
from tests.support.fake_clock import FakeClock
from tests.support.site import server_for, settings_for

_SITE_VALUES = {
    "agency_scheme": 'overrides = { agency_scheme = "http://ils.test/agencies" }',
    "application_profile": 'overrides = { application_profile = "KIOSK" }',
    "location": 'location = "MAIN"',
    "patron_url": f'patron_url = "{{url}}{PATRON_ENDPOINT}"',
}


def system_of(profile):
    """What the demo library plays for it: standard SIP2 where nobody has recorded the system."""
    if profile == "koha-24.11-sip2":
        return "koha-sip2"
    return "sip2" if profile.endswith("sip2") and profile not in PRESETS else profile


class Played:
    def __init__(self, folder, running, profile, library="", **books):
        self.clock = FakeClock()
        self.server = server_for(system_of(profile))
        self.library = self.server.library = DemoLibrary(clock=self.clock.true_time, **books)
        running.enter_context(self.server)
        url = self.server.url
        needed = "\n".join(_SITE_VALUES[key] for key in load_profile(profile).needs)
        own = needed.replace("{url}", url) + library
        settings = settings_for(profile, own, profile, offline='cards = "any"')
        config = load_config(write_config(folder, url, **settings))
        self.station = running.enter_context(Station(config, clock=self.clock))
        self.desk, self.journal = self.station.desk, self.station.journal
        self.hazards = set(load_profile(profile).hazards)
        self.can = self.station.connections[0].abilities

    def visit(self, card):
        return self.desk.sign_in(card, PIN)

    def disconnect(self):
        self.server.stop()
        self.station.probe()

    def recover(self, after_seconds):
        self.clock.advance(after_seconds)
        self.server.start()
        self.station.sync()
