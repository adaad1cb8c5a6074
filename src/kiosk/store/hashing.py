"""Keyed hashes for cards, and slow ones for PINs and passwords."""

import hashlib
import hmac
import secrets
from dataclasses import dataclass
from pathlib import Path

from kiosk.store.folder import OPENING_LOCK, file_lock, write_private_file

_KEY_BYTES = 32


def load_key(path: Path) -> bytes:
    """The key is kept apart from the journal, so that a stray backup gives away no PIN."""
    if not _holds_key(path):
        with file_lock(path.with_name(OPENING_LOCK)):
            if not _holds_key(path):
                write_private_file(path, secrets.token_bytes(_KEY_BYTES))
    return path.read_bytes()


def _holds_key(path: Path) -> bool:
    return path.exists() and path.stat().st_size == _KEY_BYTES


@dataclass(frozen=True, slots=True)
class Hasher:
    key: bytes
    # scrypt's N as a power of two. It is stored with each hash, so it can be raised later.
    cost: int = 14

    def name(self, kind: str, text: str) -> bytes:
        return hmac.digest(self.key, f"{kind}:{text}".encode(errors="replace"), "sha256")[:16]

    def slow(self, secret: str) -> str:
        return self._scrypt(secret, self.cost, secrets.token_hex(16))

    def matches(self, secret: str, stored: str | None) -> bool:
        """Takes as long with nothing stored, so that timing does not show who is known."""
        if not stored:
            self.slow(secret)
            return False
        cost, salt, _ = stored.split("$")
        return hmac.compare_digest(self._scrypt(secret, int(cost), salt), stored)

    def _scrypt(self, secret: str, cost: int, salt: str) -> str:
        keyed = hmac.digest(self.key, secret.encode(errors="replace"), "sha256")
        digest = hashlib.scrypt(keyed, salt=salt.encode(), n=2**cost, r=8, p=1, dklen=32)
        return f"{cost}${salt}${digest.hex()}"
