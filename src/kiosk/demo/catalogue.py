"""The released home of `DemoPatron`, `DemoItem`, and the ready-made ones."""

from kiosk.demo.books.catalogue import *  # noqa: F403
