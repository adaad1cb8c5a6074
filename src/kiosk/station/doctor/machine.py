"""The checks of this machine: its storage, its devices and its staff accounts."""

import shutil
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from msgspec.structs import replace

from kiosk.circulation.ports.journal import NewerFormatError, StorageError
from kiosk.config.hub import HubSettings
from kiosk.config.model import Config
from kiosk.devices.wiring import DeviceCheck
from kiosk.station.doctor.checks import Check, failed, passed, skipped
from kiosk.station.wiring import Station
from kiosk.store.database import is_damaged

_MEGABYTE = 1_000_000
_LEAST_FREE_BYTES = 50 * _MEGABYTE


def open_storage(config: Config, opened: ExitStack) -> tuple[Station | None, Check]:
    """The station, if it can be written to."""
    try:
        station = opened.enter_context(Station(config))
        station.facts.try_writing()
    except NewerFormatError as error:
        return None, failed("storage", str(error))
    except StorageError as error:
        fix = "Free some space, let this user write there, or choose another station.data_dir."
        return None, failed("storage", f"{error} {fix}")
    if is_damaged(station.database.path):
        station.database.note_damage()
        return None, failed(
            "storage",
            "The journal is damaged, and has been set aside. Check the disk, then run "
            "`kiosk status` to see what was saved from it.",
        )
    config = station.config
    free_bytes = shutil.disk_usage(config.data_dir).free
    room = f"{free_bytes // _MEGABYTE:,} MB free"
    if free_bytes < _LEAST_FREE_BYTES:
        return station, failed("storage", f"{config.data_dir} has only {room}. Free some space.")
    return station, passed("storage", f"The journal in {config.data_dir} is sound, with {room}.")


def check_old_folders(station: Station) -> Iterator[Check]:
    if texts := station.review_old_folders():
        yield failed("old-folders", " ".join(texts))


def check_devices(config: Config, station: Station | None) -> Iterator[Check]:
    try:
        devices = station.devices.check() if station else _check_from_elsewhere(config)
    except (StorageError, OSError):
        yield skipped("devices", "Not tried: fix the storage first.")
        return
    for device in devices:
        name = f"devices:{device.name}"
        if device.ok:
            yield passed(name, device.detail)
        elif device.is_absent:
            yield skipped(name, device.detail)
        else:
            yield failed(name, device.detail)
    if not devices:
        yield skipped("devices", "None is set up. A scanner that types needs no set-up.")


def check_staff(station: Station) -> Check:
    if station.staff.names():
        return passed("staff", "There is an account for the staff screen.")
    return skipped("staff", "Nobody can open the staff screen yet. Run `kiosk staff add NAME`.")


def _check_from_elsewhere(config: Config) -> list[DeviceCheck]:
    """Devices report to a journal, so they are lent one that is thrown away."""
    with TemporaryDirectory() as folder:
        section = replace(config.station, data_dir=Path(folder))
        # A plain config, so that this folder is not recorded as the station's.
        tables = {name: getattr(config, name) for name in Config.__struct_fields__}
        # With no hub, where it would take the real station's id.
        with Station(replace(Config(**tables), station=section, hub=HubSettings())) as stand_in:
            return stand_in.devices.check()
