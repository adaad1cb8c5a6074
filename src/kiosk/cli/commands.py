"""The list of commands, and the flags that come before any of them."""

from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from typing import Annotated

import typer

from kiosk.cli.stdio import say

# Each command, with its module in this package and its name there.
_COMMANDS = {
    "demo": "window.demo",
    "demo-library": "demo_library.demo_library",
    "init": "init.init",
    "doctor": "doctor.doctor",
    "run": "window.run",
    "checkout": "circulation.checkout",
    "checkin": "circulation.checkin",
    "renew": "circulation.renew",
    "pay": "circulation.pay",
    "account": "account.account",
    "sync": "queue.sync",
    "queue": "queue.app",
    "tasks": "tasks.app",
    "status": "status.status",
    "stations": "stations.app",
    "import": "files.import_files",
    "export": "files.export",
    "blocklist": "files.blocklist",
    "catalogue": "files.catalogue",
    "staff": "staff.app",
    "backup": "backup.backup",
    "restore": "backup.restore",
    "decode": "decode.decode",
}


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        say(f"ncip-kiosk {version('ncip-kiosk')}")
        raise typer.Exit


def kiosk(
    ctx: typer.Context,
    config: Annotated[
        Path | None, typer.Option(envvar="KIOSK_CONFIG", metavar="FILE", help="The config file.")
    ] = None,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print it.")
    ] = False,
) -> None:
    """A library self-check station that speaks NCIP or SIP2, and serves through an outage."""
    ctx.obj = config


def build_app(arguments: Sequence[str] = ()) -> typer.Typer:
    """Loads only the command that the arguments name, so that it starts sooner."""
    # A pretty trace prints local variables, and one of them may be a PIN.
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
    app.callback()(kiosk)
    named = arguments[2:3] if list(arguments[:1]) == ["--config"] else arguments[:1]
    for name in _COMMANDS.keys() & named or _COMMANDS:
        module, _, attribute = _COMMANDS[name].partition(".")
        command = getattr(import_module(f"kiosk.cli.{module}"), attribute)
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name)
        else:
            # So that a negative amount is refused as an amount, not as an unknown option.
            app.command(name, context_settings={"ignore_unknown_options": name == "pay"})(command)
    return app
