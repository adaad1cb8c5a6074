"""Finds the system's certificate authorities, as one file.

libpq's own `sslrootcert=system` looks where its OpenSSL was built, which for psycopg's wheel
is a folder that no system has.
"""

import atexit
import ssl
import tempfile
from functools import cache
from pathlib import Path

_USUAL_FILES = (
    "/etc/ssl/certs/ca-certificates.crt",
    "/etc/pki/tls/certs/ca-bundle.crt",
    "/etc/ssl/cert.pem",
)


def system_roots() -> str:
    for name in (ssl.get_default_verify_paths().cafile, *_USUAL_FILES):
        # On Windows such a name is not whole, and any user could make that folder.
        if name and Path(name).is_absolute() and Path(name).is_file():
            return name
    return _exported()


@cache
def _exported() -> str:
    """Windows keeps them in a store."""
    roots = ssl.create_default_context().get_ca_certs(binary_form=True)
    with tempfile.NamedTemporaryFile("w", encoding="ascii", suffix=".pem", delete=False) as file:
        file.writelines(map(ssl.DER_cert_to_PEM_cert, roots))
    atexit.register(Path(file.name).unlink, missing_ok=True)
    return file.name
