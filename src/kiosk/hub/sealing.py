"""What the secret does: it hides names behind keyed hashes, and seals all that the hub holds."""

import hmac
import secrets
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from cryptography.hazmat.primitives.ciphers.aead import AESGCM

_NONCE_BYTES = 12
_LENGTH_BYTES = 4
# A title's length could tell it from the others in a catalogue.
_BLOCK_BYTES = 256


class _Keys(NamedTuple):
    cipher: "AESGCM"
    names: bytes
    check: bytes


@cache
def _keys_from(secret: str) -> _Keys:
    """Slow on purpose, in case the secret is a phrase. No salt: a station needs them offline."""
    from cryptography.hazmat.primitives.ciphers.aead import AESGCM
    from cryptography.hazmat.primitives.kdf.scrypt import Scrypt

    keys = Scrypt(b"ncip-kiosk hub", length=96, n=2**14, r=8, p=1).derive(secret.encode())
    return _Keys(AESGCM(keys[:32]), keys[32:64], keys[64:])


class Sealer:
    def __init__(self, secret: str) -> None:
        self._secret = secret

    @property
    def check(self) -> bytes:
        """The hub keeps it, to tell a station that its secret is not the others'."""
        return _keys_from(self._secret).check

    def name(self, kind: str, text: str | bytes) -> bytes:
        data = text if isinstance(text, bytes) else text.encode(errors="replace")
        return hmac.digest(_keys_from(self._secret).names, f"{kind}:".encode() + data, "sha256")[
            :16
        ]

    def seal(self, data: bytes, place: bytes) -> bytes:
        """It opens only for the same `place`, so that the hub cannot move it to another."""
        padded = len(data).to_bytes(_LENGTH_BYTES) + data + bytes(-len(data) % _BLOCK_BYTES)
        nonce = secrets.token_bytes(_NONCE_BYTES)
        return nonce + _keys_from(self._secret).cipher.encrypt(nonce, padded, place)

    def unseal(self, sealed: bytes, place: bytes) -> bytes:
        """Raises `ValueError` if it was changed, or sealed with another secret."""
        from cryptography.exceptions import InvalidTag

        cipher = _keys_from(self._secret).cipher
        try:
            padded = cipher.decrypt(sealed[:_NONCE_BYTES], sealed[_NONCE_BYTES:], place)
        except InvalidTag:
            raise ValueError("it does not open with this secret") from None
        return padded[_LENGTH_BYTES : _LENGTH_BYTES + int.from_bytes(padded[:_LENGTH_BYTES])]
