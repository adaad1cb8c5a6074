"""One SMTP connection. Nothing is sent, not even a login, before TLS is verified."""

import contextlib
import smtplib
import socket
import ssl
from collections.abc import Iterator
from email.header import Header
from email.mime.text import MIMEText
from email.utils import formatdate, make_msgid
from enum import StrEnum
from typing import Self

import truststore

from kiosk.config.devices import MailSettings

_PORTS = {"starttls": 587, "implicit": 465}
_LOGIN_NEEDED = 530
_MAX_SUBJECT_LENGTH = 200


class MailError(Exception):
    """No mail can go at present. The message is for staff, and holds no patron's address."""


class Delivery(StrEnum):
    SENT = "sent"
    DEFERRED = "deferred"
    # This station may not send it, though the address may well be good.
    DENIED = "denied"
    REFUSED = "refused"


class SmtpSession:
    def __init__(self, settings: MailSettings) -> None:
        self._settings = settings

    def __enter__(self) -> Self:
        settings = self._settings
        # Left to itself, smtplib asks DNS for this computer's name, which can hang when offline.
        link = (str(settings.host), settings.port or _PORTS[settings.tls], socket.gethostname())
        with self._explained(), contextlib.ExitStack() as on_failure:
            timeout, context = settings.timeout_seconds, self._tls_context()
            self._smtp = (
                smtplib.SMTP_SSL(*link, timeout=timeout, context=context)
                if settings.tls == "implicit"
                else smtplib.SMTP(*link, timeout=timeout)
            )
            on_failure.callback(self._smtp.close)
            if settings.tls == "starttls":
                self._smtp.starttls(context=context)
            if settings.username and settings.password:
                self._smtp.login(settings.username, settings.password.reveal())
            on_failure.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        with contextlib.suppress(OSError):
            self._smtp.quit()
        self._smtp.close()

    def send(self, address: str, subject: str, body: str) -> Delivery:
        with self._explained():
            try:
                self._smtp.send_message(
                    self._message(address, subject, body), self._settings.sender, [address]
                )
            except smtplib.SMTPRecipientsRefused as error:
                return _refusal(*error.recipients[address])
            except smtplib.SMTPDataError as error:
                return _refusal(error.smtp_code, b"")
        return Delivery.SENT

    def _message(self, address: str, subject: str, body: str) -> MIMEText:
        sender = str(self._settings.sender)
        message = MIMEText(body, "plain", "utf-8")
        # Always encoded, so that a subject which looks like an encoded word is not decoded as one.
        header = Header(subject[:_MAX_SUBJECT_LENGTH], "utf-8", header_name="Subject")
        message["Subject"] = header.encode()
        message["From"] = sender
        message["To"] = address
        message["Date"] = formatdate(usegmt=True)
        message["Message-ID"] = make_msgid(domain=sender.rpartition("@")[2])
        message["Auto-Submitted"] = "auto-generated"
        return message

    def _tls_context(self) -> ssl.SSLContext:
        if self._settings.ca_file:
            return ssl.create_default_context(cafile=self._settings.ca_file)
        return truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)

    @contextlib.contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (OSError, UnicodeError) as error:
            raise MailError(f"The mail server {self._settings.host} {_cause(error)}.") from None


def _refusal(code: int, text: bytes) -> Delivery:
    if code < 500:
        return Delivery.DEFERRED
    is_policy = code == _LOGIN_NEEDED or text.startswith(b"5.7.") or b"relay" in text.lower()
    return Delivery.DENIED if is_policy else Delivery.REFUSED


def _cause(error: OSError | UnicodeError) -> str:
    match error:
        case ssl.SSLCertVerificationError():
            return "has a certificate that is not trusted for that name; check host and ca_file"
        case ssl.SSLError():
            return "could not begin TLS; check port, tls and ca_file"
        case smtplib.SMTPNotSupportedError():
            return "does not offer STARTTLS, or does not offer a login; check port and tls"
        case smtplib.SMTPAuthenticationError():
            return "refused the username and password"
        case smtplib.SMTPResponseException(smtp_code=code):
            return f"will not take mail from this station (code {code}); check sender and username"
        case UnicodeError():
            return "needs a valid host name, and a username and password in ASCII"
    return f"cannot be reached ({error.strerror or 'no answer'})"
