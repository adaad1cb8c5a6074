"""A station, and the demo library playing the system that the station is set up for."""

import json
from datetime import UTC, datetime, timedelta

from kiosk.config.loading import load_config
from kiosk.config.profile import load_profile
from kiosk.demo.books.catalogue import NEWCOMER, PIN
from kiosk.demo.presets import play
from kiosk.demo.server import DemoServer
from kiosk.demo.system import System
from kiosk.station.wiring import Station
from tests.support.command import write_config

# That of every config that `write_config` makes.
ZONE = "America/Chicago"


def days_ago(days):
    return datetime.now(UTC) - timedelta(days=days)


def server_for(name, *quirks, **options):
    """`name` is a system that the demo library plays, or a standard profile."""
    if name == "sip2":
        return DemoServer(transport="sip2", system=System(*quirks, timezone=ZONE, **options))
    if name.startswith("ncip"):
        return DemoServer(system=System(*quirks))
    system = play(name, *quirks, timezone=ZONE, **options)
    # FOLIO's pause is met by a minimum timeout in the config, and would only slow the tests.
    system.quirks.discard("refusal-pause")
    return DemoServer(system=system)


def settings_for(name, library="", profile=None, **tables):
    """The keywords of `write_config`, with the consents that a library would have to give."""
    profile = profile or ("koha" if name.startswith("koha-2") else name)
    loaded = load_profile(profile)
    consents = (
        f"accept_hazards = {json.dumps(list(loaded.hazards))}\n"
        f"card_only_sign_in = {json.dumps(not loaded.check_pins)}\n"
    )
    if loaded.protocol == "sip2" and "auth" not in library:
        consents += 'auth = { username = "station", password = "sesame" }\n'
    return {"profile": profile, "library": consents + library, **tables}


class Site:
    def __init__(self, folder, running, name, quirks, settings):
        options = {key: settings.pop(key) for key in {"idle_seconds"} & settings.keys()}
        self.server = running.enter_context(server_for(name, *quirks, **options))
        self.library, self.faults = self.server.library, self.server.faults
        self.config = write_config(folder, self.server.url, **settings_for(name, **settings))
        self.station = running.enter_context(Station(load_config(self.config)))
        self.desk = self.station.desk
        running.callback(self.faults.clear)

    def visit(self, card=NEWCOMER.card):
        return self.desk.sign_in(card, PIN)

    def count(self, service):
        return len(self.library.received(service))

    def sent(self, service):
        return [request.raw.decode() for request in self.library.received(service)]

    def disconnect(self):
        self.server.stop()
        self.station.probe()

    def recover(self):
        self.server.start()
        self.station.sync()

    def again(self, entry):
        return self.station.journal.get(entry.id)

    def send_task(self, kind):
        """It must be the only one."""
        (task,) = self.station.tasks.open_tasks()
        assert task.topic.kind is kind
        self.station.tasks.send(task, "desk")
        self.station.sync()

    @property
    def review_reasons(self):
        """Those of unfinished entries, and then the work that any entry leaves for staff."""
        journal = self.station.journal
        work = [kind for entry in journal.everything() for kind in sorted(entry.follow_ups)]
        return [entry.review_reason for entry in journal.unfinished()] + work

    @property
    def alerts(self):
        return " ".join(alert.text for alert in self.station.alerts.standing())

    @property
    def stored(self):
        """Every byte in the data folder."""
        files = (path for path in self.station.config.data_dir.rglob("*") if path.is_file())
        return b"".join(path.read_bytes() for path in files)
