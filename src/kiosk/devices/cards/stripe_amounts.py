"""Stripe's own units, which are not always ISO 4217's. See docs.stripe.com/currencies."""

from kiosk.circulation.model.currencies import decimal_places
from kiosk.circulation.model.money import Money, describe_money
from kiosk.circulation.ports.devices import AmountNotTakenError, TerminalError

# Stripe's decimals, and the step that an amount in them must be a multiple of.
_UNITS = {
    (0, 1): "BIF CLP DJF GNF JPY KMF KRW MGA PYG RWF VND VUV XAF XOF XPF",
    # Stripe lists UGX as zero-decimal too, but says to send 500 to charge 5. HUF and TWD are
    # whole only in payouts, so a charge in them is an ordinary one.
    (2, 100): "ISK UGX",
    (3, 10): "BHD JOD KWD OMR TND",
}
_UNIT_OF = {code: unit for unit, codes in _UNITS.items() for code in codes.split()}


def stripe_amount(amount: Money) -> int:
    """The same amount exactly, or an error: the card and the account must never differ."""
    places = decimal_places(amount.currency)
    if amount.currency not in _UNIT_OF and places != 2:
        raise TerminalError(f"Card payments in {amount.currency} are not supported.")
    stripe_places, step = _UNIT_OF.get(amount.currency, (2, 1))
    units, rest = divmod(amount.minor * 10**stripe_places, 10**places)
    if rest or units % step:
        raise AmountNotTakenError(f"Stripe cannot charge exactly {describe_money(amount)}.")
    return int(units)
