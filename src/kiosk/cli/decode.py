from pathlib import Path
from typing import Annotated

import typer

from kiosk.cli.options import JsonFlag
from kiosk.cli.stdio import FAILED, UsageError, emit, say


def decode(
    file: Annotated[Path, typer.Argument(help="A reply saved from a library system.")],
    as_json: JsonFlag = False,
) -> None:
    """Say what a saved NCIP or SIP2 reply means. Needs no config."""
    from kiosk.ncip.reading import summary as ncip
    from kiosk.sip2 import summary as sip2
    from kiosk.transport.wire import MAX_REPLY_BYTES

    try:
        with file.open("rb") as saved:
            # One byte too many is enough for the reader to refuse it.
            data = saved.read(MAX_REPLY_BYTES + 1)
    except OSError as error:
        raise UsageError(f"cannot read {file}: {error.strerror}") from None
    summary = sip2.summarize(data) if sip2.is_sip2(data) else ncip.summarize(data)
    if as_json:
        emit(summary)
    else:
        for key, value in summary.items():
            _print_fact(key.replace("_", " "), value)
    if summary["outcome"] == "unreadable":
        raise typer.Exit(FAILED)


def _print_fact(label: str, value: object) -> None:
    if not isinstance(value, list):
        say(f"{label}: {_plain(value)}")
        return
    say(f"{label}: {len(value) or 'none'}")
    for entry in value:
        say(f"  {_plain(entry)}")


def _plain(value: object) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{key.replace('_', ' ')}: {_plain(part)}" for key, part in value.items())
    if isinstance(value, bool):
        return "yes" if value else "no"
    return str(value)
