"""The tables for scanner, printer, mail, speech, security unit and reader. All may be empty."""

import re
from typing import Annotated, Literal, Self
from urllib.parse import urlsplit

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from kiosk.config.section import ConfigPath, ExistingFile, Secret, Section

MAX_ADDRESS_LENGTH = 254
_ATOM = r"[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+"
_LABEL = r"[A-Za-z0-9](?:[A-Za-z0-9-]{0,61}[A-Za-z0-9])?"
_ADDRESS = rf"(?=[^@]{{1,64}}@){_ATOM}(?:\.{_ATOM})*@{_LABEL}(?:\.{_LABEL})+"
_LOOPBACK_HOSTS = frozenset({"localhost", "127.0.0.1", "::1"})


def is_mail_address(text: str) -> bool:
    """One bare ASCII address. `=?` is refused because mail software decodes it into other text."""
    return (
        len(text) <= MAX_ADDRESS_LENGTH and "=?" not in text and bool(re.fullmatch(_ADDRESS, text))
    )


def _mail_address(text: str) -> str:
    if not is_mail_address(text):
        raise ValueError("write one bare address, such as receipts@library.example.org")
    return text


def _pattern(text: str) -> str:
    try:
        re.compile(text)
    except re.error as error:
        raise ValueError(f"not a regular expression ({error}); write it like '2[0-9]+'") from None
    return text


def _argument_list(value: object) -> object:
    if isinstance(value, str):
        raise ValueError('no shell runs this, so write a list such as ["program", "argument"]')
    return value


def _encrypted_url(text: str) -> str:
    parts = urlsplit(text)
    is_local = parts.scheme == "http" and parts.hostname in _LOOPBACK_HOSTS
    if not parts.hostname or not (parts.scheme == "https" or is_local):
        raise ValueError("the key travels to this address, so write one that begins https://")
    return text.rstrip("/")


Pattern = Annotated[str, AfterValidator(_pattern)]
Command = Annotated[tuple[str, ...], BeforeValidator(_argument_list)]


class ScannerSettings(Section):
    prefix: str = Field("", description="Text to remove from the start of a scan that has it.")
    suffix: str = Field("", description="Text to remove from the end of a scan that has it.")
    remove_spaces: bool = Field(False, description="Whether to remove spaces inside a barcode.")
    remove_codabar_letters: bool = Field(
        False, description="Whether to remove the Codabar start and stop letters A to D."
    )
    check_digit: Literal["none", "luhn", "mod43"] = Field(
        "none",
        description="The check that a last character must pass: luhn (Codabar) or mod43 (Code 39).",
    )
    remove_check_digit: bool = Field(
        False, description="Whether to remove the last character, for records that lack it."
    )
    card_pattern: Pattern | None = Field(
        None, description="A regular expression that matches the whole of a cleaned card number."
    )
    item_pattern: Pattern | None = Field(
        None, description="A regular expression that matches the whole of a cleaned item barcode."
    )
    layout_repair: Literal["auto", "always", "never"] = Field(
        "auto", description="When to read a keyboard scanner's keys as those of a US keyboard."
    )
    key_gap_ms: int = Field(
        50, ge=5, le=500, description="Keys that follow each other this fast are from a scanner."
    )
    serial_port: str | None = Field(
        None, description="The port of a serial scanner, such as /dev/ttyACM0 or COM3."
    )
    baud_rate: int = Field(9600, gt=0, description="The speed of the serial scanner's port.")


class PrinterSettings(Section):
    kind: Literal["none", "escpos", "system"] = Field(
        "none", description="No printer, an ESC/POS receipt printer, or a system print queue."
    )
    host: str | None = Field(None, description="The host of a network ESC/POS printer.")
    port: int = Field(9100, ge=1, le=65535, description="The port of a network ESC/POS printer.")
    serial_port: str | None = Field(
        None, description="The port of a serial ESC/POS printer, such as /dev/ttyS0 or COM1."
    )
    baud_rate: int = Field(9600, gt=0, description="The speed of the serial printer's port.")
    device_file: ConfigPath | None = Field(
        None, description="The device file of a USB ESC/POS printer, such as /dev/usb/lp0."
    )
    check_status: bool = Field(
        True, description="Whether an ESC/POS printer must say that it is ready before each job."
    )
    model: str = Field(
        "TM-T88V", description="The python-escpos profile that lists the printer's code pages."
    )
    columns: int = Field(
        42, ge=20, le=80, description="Characters on an ESC/POS line; 32 suits 58 mm paper."
    )
    font_files: tuple[ExistingFile, ...] = Field(
        (), description="Fonts to try first for text that an ESC/POS printer lacks."
    )
    queue: str | None = Field(
        None, description="The name of the system print queue; the default queue if left out."
    )
    timeout_seconds: float = Field(
        5, gt=0, le=60, description="How long a status check or a job may take."
    )

    @model_validator(mode="after")
    def _one_link(self) -> Self:
        links = sum(link is not None for link in (self.host, self.serial_port, self.device_file))
        if self.kind == "escpos" and links != 1:
            raise ValueError("an ESC/POS printer needs just one of host, serial_port, device_file")
        if links and "kind" not in self.model_fields_set:
            raise ValueError('add kind = "escpos" to use this printer')
        return self


class MailSettings(Section):
    host: str | None = Field(None, description="The SMTP server; without one, no mail is offered.")
    tls: Literal["starttls", "implicit"] = Field(
        "starttls", description="Whether TLS begins after a greeting or with the connection."
    )
    port: int | None = Field(
        None,
        ge=1,
        le=65535,
        description="The SMTP port; 587, or 465 for implicit TLS, if left out.",
    )
    ca_file: ExistingFile | None = Field(
        None, description="Certificates to trust for the SMTP server in place of the system's."
    )
    username: str | None = Field(None, description="The name to log in to the SMTP server with.")
    password: Secret | None = Field(None, description="The password that goes with the username.")
    sender: Annotated[str, AfterValidator(_mail_address)] | None = Field(
        None, description="The address that receipts come from."
    )
    keep_hours: float = Field(
        72, gt=0, le=720, description="How long an unsent receipt waits before it is deleted."
    )
    timeout_seconds: float = Field(
        10, gt=0, le=120, description="How long to wait for each answer from the SMTP server."
    )

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.host and not self.sender:
            raise ValueError("add sender, the address that receipts come from")
        if (self.username is None) != (self.password is None):
            raise ValueError("give both username and password, or neither")
        return self


class SpeechSettings(Section):
    enabled: bool = Field(True, description="Whether to offer the speech mode.")
    command: Command = Field(
        (),
        description="A program to use in place of espeak-ng: it reads UTF-8 text on standard "
        "input, and {language} in an argument becomes the language's code.",
    )
    words_per_minute: int = Field(160, ge=80, le=450, description="How fast espeak-ng speaks.")
    sounds: bool = Field(True, description="Whether to play a tone for each result and warning.")
    sound_command: Command = Field(
        (), description="A program that plays the WAV file named by an added last argument."
    )


class SecuritySettings(Section):
    desensitise: Command = Field(
        (), description="The program to run after a loan; {item} becomes the barcode."
    )
    resensitise: Command = Field(
        (), description="The program to run after a return; {item} becomes the barcode."
    )
    timeout_seconds: float = Field(
        5, gt=0, le=60, description="How long either program may run before it counts as failed."
    )


class StripeSettings(Section):
    reader: Annotated[str, Field(pattern=r"^tmr_\w+$")] | None = Field(
        None, description="The id of this station's Stripe Terminal reader, which begins tmr_."
    )
    api_key: Secret | None = Field(
        None, description="A restricted Stripe key, or the key that your relay expects."
    )
    api_base: Annotated[str, AfterValidator(_encrypted_url)] | None = Field(
        None, description="The address of a relay to call in place of Stripe."
    )
    timeout_seconds: float = Field(
        10, gt=0, le=60, description="How long to wait for each answer from Stripe."
    )

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if (self.reader is None) != (self.api_key is None):
            raise ValueError("give both reader and api_key, or neither")
        if self.api_key and not re.fullmatch(r"[!-~]+", self.api_key.get_secret_value()):
            raise ValueError("api_key holds a space or an odd character; copy it again")
        return self
