"""The library's own desk, which works in the library system, or on paper when that is down."""

from datetime import timedelta

# A returned item is not lent again before the bin has been emptied.
_IN_THE_BIN = timedelta(minutes=15)
AMOUNTS = (250, 500, 500, 1000)


class Desk:
    def __init__(self, world):
        self._world = world
        self._truth = world.truth
        self._random = world.random
        self.paper = []

    def serve(self):
        world, truth = self._world, self._truth
        card, item = self._random.choice(world.cards), self._random.choice(world.items)
        if truth.holder(item) and self._random.random() < 0.3:
            return self._extend(item)
        back_at = truth.back_at[item]
        if not truth.holder(item) and back_at and world.now < back_at + _IN_THE_BIN:
            return None
        if any(world.outages.values()):
            action = "checkin" if truth.holder(item) else "checkout"
            return self.paper.append(
                truth.record(action, card if action == "checkout" else None, item)
            )
        if truth.holder(item):
            truth.take_back(item)
        else:
            truth.lend(card, item).was_on_card_already = (
                world.library_of(card).borrower(item) == card
            )
        return self.put_right(item)

    def change_account(self):
        """Charges and payments are of the amounts that patrons pay at the stations."""
        world, card = self._world, self._random.choice(self._world.cards)
        library, luck = world.library_of(card), self._random.random()
        if world.outages.get(library.name):
            return
        if luck < 0.7:
            library.owed[card] += self._random.choice(AMOUNTS) * (1 + (library.owed[card] < 500))
        elif luck < 0.93:
            self.take_payment(card, min(self._random.choice(AMOUNTS), max(0, library.owed[card])))
        else:
            library.blocked ^= {card}

    def mark_item(self):
        item = self._random.choice(self._world.items)
        marks = (
            ("hold", "hold", "lost")
            if self._truth.holder(item)
            else ("reference", "rental", None, None)
        )
        mark, self._world.marked_at[item] = self._random.choice(marks), self._world.now
        for library in self._world.libraries.values():
            library.marks[item] = mark

    def take_payment(self, card, amount_minor):
        self._world.library_of(card).owed[card] -= amount_minor

    def put_right(self, item, knows_holder=True):
        """Makes every library agree with where the item is, as far as staff can know that."""
        holding = self._truth.holdings[item]
        for library in self._world.libraries.values():
            is_theirs = holding is not None and holding.card in library.owed
            if is_theirs and library.borrower(item) == holding.card:
                continue
            library.loans.pop(item, None)
            if is_theirs and knows_holder:
                loan = library.lend(holding.card, item)
                loan.holding, loan.arrived = holding, self._world.now

    def _extend(self, item):
        for library in self._world.libraries.values():
            if item in library.loans and not self._world.outages.get(library.name):
                library.loans[item].due += timedelta(days=self._random.choice((7, 30, 90)))
