"""Says in one line why PostgreSQL could not be used, and whether a person must act."""

import re
import socket

import psycopg

from kiosk.circulation.ports.hub import HubError, HubRefusalError
from kiosk.config.hub_address import HubAddress

_LONGEST_DETAIL = 200
_FULL = "its disk is full. Free some space there"
_READ_ONLY = "it is read-only, as a standby is. hub.url must name the primary server"
_BUSY = "it has too many connections. Raise max_connections, or the role's limit"
_RIGHTS = "the role lacks a right. Grant it as docs/hub-setup.md does"
_SLOW = "it did not answer in time"
_BY_STATE = {
    "25006": (HubRefusalError, _READ_ONLY),
    "3F000": (HubRefusalError, "the role has no schema for its tables. See docs/hub-setup.md"),
    "42501": (HubRefusalError, _RIGHTS),
    "53100": (HubError, _FULL),
    "55P03": (HubError, "another session holds a lock on its tables"),
    "57014": (HubError, _SLOW),
}
# libpq gives no code for a failure to connect. A server in another language is quoted instead.
_BY_WORDS = {
    "password authentication failed": (HubRefusalError, "the role or password in hub.url is wrong"),
    "no password supplied": (HubRefusalError, "it wants a password. Add one to hub.url"),
    'role ".*" does not exist': (HubRefusalError, "it has no such role. Check hub.url"),
    'database ".*" does not exist': (HubRefusalError, "it has no such database. Check hub.url"),
    "pg_hba.conf|authentication failed": (
        HubRefusalError,
        "its pg_hba.conf does not let this role in from this machine",
    ),
    "permission denied for database|not permitted to log in": (HubRefusalError, _RIGHTS),
    "too many (clients|connections)|connection slots are reserved": (HubError, _BUSY),
    "No space left on device": (HubError, _FULL),
    "root certificate file": (HubRefusalError, "the sslrootcert of hub.url cannot be read as PEM"),
    "does not match host name": (
        HubRefusalError,
        "its certificate is for another name than the one in hub.url",
    ),
    "certificate verify failed": (
        HubRefusalError,
        "its certificate is not trusted, or is out of date. For one of your own, add"
        " ?sslrootcert=/path/to/its.pem to hub.url",
    ),
    "does not support SSL": (HubRefusalError, "it offers no TLS. Set ssl = on there"),
    "Connection refused|No such file or directory": (HubError, "no server is listening there"),
    "closed the connection|unexpected eof|connection is (lost|closed)": (
        HubError,
        "the connection was lost",
    ),
}


class StalledError(Exception):
    """A call has run out of time, and its connection is of no more use."""


def explained(error: Exception, address: HubAddress) -> HubError:
    kind, cause = _cause(error, address)
    return kind(f"The hub at {address.public} cannot be used: {cause}.")


def _cause(error: Exception, address: HubAddress) -> tuple[type[HubError], str]:
    if isinstance(error, TimeoutError | StalledError | psycopg.errors.ConnectionTimeout):
        return HubError, _SLOW
    if isinstance(error, socket.gaierror):
        return HubError, "its name was not found"
    if not isinstance(error, psycopg.Error):
        return HubError, str(error)
    if error.sqlstate in _BY_STATE:
        return _BY_STATE[error.sqlstate]
    for words, known in _BY_WORDS.items():
        if re.search(words, str(error)):
            return known
    detail = (error.diag.message_primary or str(error)).rpartition("failed: ")[2]
    if password := address.options.get("password"):
        detail = detail.replace(password, "***")
    detail = "".join(c if c.isprintable() else " " for c in detail.partition("\n")[0])
    return HubError, " ".join(detail.split())[:_LONGEST_DETAIL].rstrip(".")
