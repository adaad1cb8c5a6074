from kiosk.demo.books.catalogue import REGULAR

LAST_TRY = "Last try. A wrong PIN will lock this card here for 20 minutes."
LOCKED = "Too many wrong tries. Try again in 20 minutes, or ask at the desk."


def test_the_last_try_and_the_lock_are_told_alike_for_any_card(open_kiosk):
    patron = open_kiosk(more="[sign_in]\npin_tries = 2\nlock_minutes = 20")

    def read():
        patron.settle()
        return patron.text()

    def story_of(card):
        patron.scan(card)
        yield read()
        for _ in range(2):
            patron.enter_pin("9")
            yield read()
            patron.touch("back")
            patron.scan(card)
            patron.touch("key:9")
            yield read()
        patron.touch("back")

    story = list(story_of(REGULAR.card))
    assert [LAST_TRY in text for text in story] == [False, True, True, False, False]
    assert [LOCKED in text for text in story] == [False, False, False, True, True]
    assert list(story_of("29999999999999")) == story
