"""The demo library's invented patrons and items. Each one shows a case a kiosk must handle."""

from dataclasses import dataclass

AGENCY = "MAIN"
CURRENCY = "USD"
PIN = "1234"


@dataclass(frozen=True)
class DemoPatron:
    """A patron as first registered. Fees are (minor units, description) pairs."""

    card: str
    name: str
    hint: str = ""
    pin: str = PIN
    email: str | None = None
    blocked: bool = False
    expired: bool = False
    fees: tuple[tuple[int, str], ...] = ()
    extra_loans: int = 0
    username: str | None = None
    note: str = ""
    card_lost: bool = False
    inactive: bool = False
    address_unknown: bool = False


@dataclass(frozen=True)
class DemoItem:
    """An item as first catalogued. `borrower` and `wanted_by` are card numbers."""

    barcode: str
    title: str
    author: str = ""
    hint: str = ""
    borrower: str | None = None
    due_in_days: int = 14
    renewals_used: int = 0
    wanted_by: str | None = None
    reference_only: bool = False
    rental_minor: int = 0
    use_restriction: str | None = None
    home_branch: str | None = None
    renewal_pending: bool = False
    lending_branch: str | None = None
    loan_days: int | None = None
    withdrawn: bool = False
    lost: bool = False
    damaged: bool = False
    volume: int | None = None


REGULAR = DemoPatron(
    "20000000000001",
    "Robin Demo",
    "Has loans, holds and fees",
    email="robin@example.org",
    fees=((250, "Overdue fine"), (100, "Replacement card")),
)
NEWCOMER = DemoPatron("20000000000002", "Sam Sample", "A new card with nothing on it")
BLOCKED = DemoPatron(
    "20000000000003",
    "Alex Example",
    "Blocked",
    blocked=True,
    fees=((2800, "Lost book"),),
    note="Staff only: see the branch manager",
)
EXPIRED = DemoPatron("20000000000004", "Kim Placeholder", "Card has expired", expired=True)
BOOKWORM = DemoPatron("20000000000005", "Jo Specimen", "Has 200 loans", extra_loans=200)

PATRONS = (REGULAR, NEWCOMER, BLOCKED, EXPIRED, BOOKWORM)

_ON_SHELF = "On the shelf"

PLAIN_ITEMS = (
    DemoItem("30000000000001", "The Lighthouse Keeper's Almanac", "A. Fable", _ON_SHELF),
    DemoItem("30000000000002", "Soup for a Rainy Tuesday", "B. Madeup", _ON_SHELF),
    DemoItem("30000000000003", "A Field Guide to Imaginary Moths", "C. Figment", _ON_SHELF),
    DemoItem("30000000000004", "The Otter Who Counted Stars", "D. Yarn", _ON_SHELF),
    DemoItem("30000000000005", "Night Train to Marmalade Bay", "A. Fable", _ON_SHELF),
    DemoItem("30000000000006", "Small Gardens on High Windowsills", "E. Notional", _ON_SHELF),
    DemoItem("30000000000007", "The Clockmaker's Third Apprentice", "D. Yarn", _ON_SHELF),
    DemoItem("30000000000008", "Bridges, and Why They Stay Up", "C. Figment", _ON_SHELF),
)
LONG_TITLE = DemoItem(
    "30000000000009",
    "A Complete and Mostly Truthful Account of the Voyage of the Paddle Steamer Perseverance,"
    " Her Crew, Her Cat and Her Cargo of Eleven Thousand Umbrellas, with Maps, Recipes and"
    " an Apology to the Harbour Master",
    "B. Madeup",
    "A very long title",
)
ARABIC_TITLE = DemoItem("30000000000010", "حديقة الفوانيس النائمة", hint="A title in Arabic")
JAPANESE_TITLE = DemoItem("30000000000011", "月曜日の雲をあつめる猫", hint="A title in Japanese")
MARKUP_TITLE = DemoItem(
    "30000000000012", "Be <b>Bold</b> & Other Web Advice", "E. Notional", "Markup in the title"
)
LEADING_ZEROS = DemoItem(
    "00000000000013", "Nought: A Short Life of Nothing", "C. Figment", "Barcode begins with zeros"
)
REFERENCE = DemoItem(
    "30000000000014",
    "The Great Atlas of Unvisited Islands",
    hint="Reference: not for loan",
    reference_only=True,
)
RENTAL = DemoItem(
    "30000000000015", "Return of the Moon Gardeners (DVD)", hint="Rental charge", rental_minor=150
)
RESTRICTED = DemoItem(
    "30000000000016",
    "Letters from the Salt Marsh (first edition)",
    "A. Fable",
    "A condition of use to accept",
    use_restriction="No Reproduction",
)
OVERDUE = DemoItem(
    "30000000000017",
    "The Tortoise Takes the Long Way",
    "D. Yarn",
    "Robin's loan, overdue",
    borrower=REGULAR.card,
    due_in_days=-4,
)
DUE_SOON = DemoItem(
    "30000000000018",
    "Bread Before Breakfast",
    "B. Madeup",
    "Robin's loan, due soon",
    borrower=REGULAR.card,
    due_in_days=2,
)
AT_RENEWAL_LIMIT = DemoItem(
    "30000000000019",
    "Teach Yourself the Bassoon in Nine Years",
    "E. Notional",
    "Robin's loan, no renewals left",
    borrower=REGULAR.card,
    due_in_days=9,
    renewals_used=2,
)
RENEWAL_PENDING = DemoItem(
    "30000000000020",
    "Weather Diaries of the Far North",
    "C. Figment",
    "Robin's loan, staff must approve a renewal",
    borrower=REGULAR.card,
    due_in_days=12,
    renewal_pending=True,
)
READY_HOLD = DemoItem(
    "30000000000021",
    "The Museum of Lost Mittens",
    "A. Fable",
    "On the hold shelf for Robin",
    wanted_by=REGULAR.card,
)
WANTED = DemoItem(
    "30000000000022",
    "Murder at the Seed Library",
    "D. Yarn",
    "Alex's loan; return it to fill Robin's hold",
    borrower=BLOCKED.card,
    wanted_by=REGULAR.card,
)
OTHER_BRANCH = DemoItem(
    "30000000000023",
    "Paper Boats of the World",
    "B. Madeup",
    "Return it to send it to another branch",
    borrower=EXPIRED.card,
    home_branch="Riverside Branch",
    lending_branch="Riverside Branch",
)

ITEMS = (
    *PLAIN_ITEMS,
    LONG_TITLE,
    ARABIC_TITLE,
    JAPANESE_TITLE,
    MARKUP_TITLE,
    LEADING_ZEROS,
    REFERENCE,
    RENTAL,
    RESTRICTED,
    OVERDUE,
    DUE_SOON,
    AT_RENEWAL_LIMIT,
    RENEWAL_PENDING,
    READY_HOLD,
    WANTED,
    OTHER_BRANCH,
)
