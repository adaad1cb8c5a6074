"""Staff accounts for the window."""

import sys
from typing import Annotated

import typer

from kiosk.circulation.staff import StaffError, account_name
from kiosk.cli.options import JsonFlag, open_station
from kiosk.cli.stdio import UsageError, as_usage_error, emit, operator, read_secret, say

app = typer.Typer(help="Manage who can sign in to the staff screen.", no_args_is_help=True)
Name = Annotated[str, typer.Argument(metavar="NAME", help="The account's name.")]


@app.command()
def add(ctx: typer.Context, name: Name) -> None:
    """Make an account, or give one a new password. The password comes from standard input."""
    with open_station(ctx) as station, as_usage_error(StaffError):
        password = read_secret("Password: ")
        if sys.stdin.isatty() and read_secret("Again: ") != password:
            raise UsageError("The two passwords differ.")
        station.staff.set_password(name, password, operator())
    say(f"{account_name(name)} can now sign in.")


@app.command()
def remove(ctx: typer.Context, name: Name) -> None:
    """Remove an account. The record of what it did stays."""
    with open_station(ctx) as station, as_usage_error(StaffError):
        station.staff.remove(name, operator())
    say(f"{account_name(name)} is removed.")


@app.command("list")
def list_names(ctx: typer.Context, as_json: JsonFlag = False) -> None:
    """List the accounts."""
    with open_station(ctx) as station:
        for name in station.staff.names():
            if as_json:
                emit({"name": name})
            else:
                say(name)
