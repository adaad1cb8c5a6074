"""The released home of `DemoLibrary`."""

from kiosk.demo.books.library import DemoLibrary

__all__ = ["DemoLibrary"]
