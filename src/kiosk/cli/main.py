"""The `kiosk` command: its commands, and what each kind of failure exits with."""

import io
import sys
from pathlib import Path
from typing import Annotated

import typer

from kiosk.circulation.journal import NewerFormatError, StorageError
from kiosk.cli import (
    account,
    backup,
    circulation,
    decode,
    demo_library,
    doctor,
    files,
    init,
    queue,
    staff,
    status,
    window,
)
from kiosk.cli.common import FAILED, WRONG_CALL, UsageError, say, warn
from kiosk.config.section import ConfigError

# A pretty trace prints local variables, and one of them may be a PIN.
app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        say(f"ncip-kiosk {version('ncip-kiosk')}")
        raise typer.Exit


@app.callback()
def kiosk(
    ctx: typer.Context,
    config: Annotated[
        Path | None, typer.Option(envvar="KIOSK_CONFIG", metavar="FILE", help="The config file.")
    ] = None,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print it.")
    ] = False,
) -> None:
    """A library self-check station that speaks NCIP and keeps serving through an outage."""
    ctx.obj = config


app.command()(window.demo)
app.command()(demo_library.demo_library)
app.command()(init.init)
app.command()(doctor.doctor)
app.command()(window.run)
app.command()(circulation.checkout)
app.command()(circulation.checkin)
app.command()(circulation.renew)
# So that a negative amount is refused as an amount, not as an unknown option.
app.command(context_settings={"ignore_unknown_options": True})(circulation.pay)
app.command()(account.account)
app.command()(queue.sync)
app.add_typer(queue.app, name="queue")
app.command()(status.status)
app.command("import")(files.import_files)
app.command()(files.export)
app.command()(files.blocklist)
app.add_typer(staff.app, name="staff")
app.command()(backup.backup)
app.command()(backup.restore)
app.command()(decode.decode)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A title in another script must not crash a command on an old code page.
            stream.reconfigure(errors="replace")
    try:
        app(prog_name="kiosk")
    except (ConfigError, NewerFormatError, UsageError) as error:
        warn(str(error))
        sys.exit(WRONG_CALL)
    except StorageError as error:
        warn(f"This station is out of service, and confirms nothing. {error}")
        sys.exit(FAILED)
