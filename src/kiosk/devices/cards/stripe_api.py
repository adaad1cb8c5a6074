"""The calls that a reader needs. Stripe's messages can quote a key, so none is passed on."""

import hashlib
import logging
import re
from collections.abc import Callable
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from kiosk.circulation.ports.devices import TerminalError
from kiosk.config.devices import StripeSettings

if TYPE_CHECKING:
    from stripe import RequestOptions, StripeClient, StripeObject

Record = dict[str, Any]

_MAX_USED_KEYS = 20
_CAUSES = {
    "terminal_reader_busy": "The card reader is busy, or has a card left in it",
    "terminal_reader_offline": "The card reader is offline; check its power and network",
    "terminal_reader_timeout": "The card reader did not answer in time",
    "terminal_reader_hardware_fault": "The card reader has a hardware fault",
    "terminal_reader_invalid_location_for_payment": "The reader's location cannot take payments",
    "amount_too_small": "The amount is below the least that Stripe takes",
    "resource_missing": "Stripe does not know this reader or charge; check reader and api_key",
    "http_401": "Stripe refused the key; check api_key",
    "http_403": "The key may not do this; allow it to write PaymentIntents and Terminal",
    "no_answer": "Stripe cannot be reached",
}


class StripeCallError(TerminalError):
    def __init__(self, code: str, *, is_replay: bool = False) -> None:
        super().__init__(f"{_CAUSES.get(code, 'The call to Stripe failed')} ({code}).")
        self.code = code
        # Stripe gave the answer that it had stored for this idempotency key, and did nothing new.
        self.is_replay = is_replay


class StripeApi:
    def __init__(self, settings: StripeSettings) -> None:
        self._settings = settings
        self._reader = str(settings.reader)

    def reader(self) -> Record:
        return self._with_retry(lambda: self._client.v1.terminal.readers.retrieve(self._reader))

    def intent(self, intent: str) -> Record:
        return self._with_retry(lambda: self._client.v1.payment_intents.retrieve(intent))

    def create_intent(self, key: str, amount: int, currency: str) -> Record:
        return self._post(
            f"open {key}",
            lambda options: self._client.v1.payment_intents.create(
                {
                    "amount": amount,
                    "currency": currency.lower(),
                    "allowed_payment_method_types": ["card_present"],
                    "capture_method": "manual",
                    "metadata": {"kiosk_reference": key},
                },
                options,
            ),
        )

    def process_intent(self, intent: str, attempt_key: str) -> Record:
        return self._post(
            f"ask {intent} {attempt_key}",
            lambda options: self._client.v1.terminal.readers.process_payment_intent(
                self._reader,
                {
                    "payment_intent": intent,
                    "process_config": {"enable_customer_cancellation": True, "skip_tipping": True},
                },
                options,
            ),
        )

    # An intent can be captured or cancelled only once, so these two are safe under the SDK's own
    # fresh keys, and no stored error can ever stand in their way.
    def capture_intent(self, intent: str) -> Record:
        return self._with_retry(lambda: self._client.v1.payment_intents.capture(intent))

    def cancel_intent(self, intent: str) -> Record:
        return self._with_retry(lambda: self._client.v1.payment_intents.cancel(intent))

    def cancel_action(self) -> Record:
        """Never repeated unseen: it names no intent, so it cancels whatever the reader is doing."""
        return self._call(lambda: self._client.v1.terminal.readers.cancel_action(self._reader))

    def _post(self, purpose: str, send: "Callable[[RequestOptions], StripeObject]") -> Record:
        """Stripe replays a stored error for as long as it keeps the key, 500s included.

        So a key is left for the next in a fixed series only when Stripe says that it replayed an
        error. A repeat of the call, even after a restart, walks the series to the same success.
        """
        digest = hashlib.sha256(f"{self._reader} {purpose}".encode()).hexdigest()
        used_keys = 0
        while True:
            options: RequestOptions = {"idempotency_key": f"kiosk-{digest}-{used_keys}"}
            try:
                return self._with_retry(partial(send, options))
            except StripeCallError as error:
                used_keys += 1
                if not error.is_replay or used_keys == _MAX_USED_KEYS:
                    raise

    def _with_retry(self, send: "Callable[[], StripeObject]") -> Record:
        try:
            return self._call(send)
        except StripeCallError as error:
            if error.is_replay or not error.code.startswith(("no_answer", "http_5")):
                raise
        return self._call(send)

    def _call(self, send: "Callable[[], StripeObject]") -> Record:
        import stripe

        try:
            record: Record = send().to_dict()
        except stripe.APIConnectionError:
            raise StripeCallError("no_answer") from None
        except stripe.StripeError as error:
            code = str(error.error and error.error.code)
            headers = {name.lower(): value for name, value in (error.headers or {}).items()}
            raise StripeCallError(
                code if re.fullmatch("[a-z_]{1,80}", code) else f"http_{error.http_status}",
                is_replay=headers.get("idempotent-replayed") == "true",
            ) from None
        # The SDK trusts the shape of a reply, but a relay or a proxy may send anything.
        except (AttributeError, KeyError, TypeError, ValueError):
            record = {}
        if not isinstance(record.get("id"), str):
            raise StripeCallError("unreadable_reply")
        return record

    @cached_property
    def _client(self) -> "StripeClient":
        import stripe

        stripe.enable_telemetry = False
        # Below this level the SDK logs whole replies, with their client secrets.
        logging.getLogger("stripe").setLevel(logging.WARNING)
        settings = self._settings
        return stripe.StripeClient(
            settings.api_key.reveal() if settings.api_key else "",
            base_addresses={"api": settings.api_base} if settings.api_base else None,
            max_network_retries=0,
            http_client=stripe.RequestsClient(timeout=settings.timeout_seconds),
        )
