"""A quirk wraps the standard responder: it may change the request, the reply, or the books."""

from collections.abc import Callable, Iterator
from xml.etree.ElementTree import Element

from kiosk.demo.ncip.call import Call
from kiosk.demo.ncip.responder import Reply

Proceed = Callable[[], Reply]
Wrapper = Callable[[Call, Proceed], Reply]
# The wrapper, and the services that it applies to.
Quirk = tuple[Wrapper, tuple[str, ...]]


class QuirkGroup(dict[str, Quirk]):
    """A decorator that names each quirk after its function. The first defined is outermost."""

    def __call__(self, *services: str) -> Callable[[Wrapper], Wrapper]:
        """With no `services`, the quirk applies to all."""

        def register(wrap: Wrapper) -> Wrapper:
            self[wrap.__name__.replace("_", "-")] = (wrap, services)
            return wrap

        return register


def found(reply: Reply, path: str) -> Iterator[Element]:
    if not isinstance(reply.content, bytes):
        yield from reply.content.findall(path)


def without(reply: Reply, *names: str) -> Reply:
    for parent in (*found(reply, "."), *found(reply, ".//*")):
        parent[:] = [child for child in parent if child.tag not in names]
    return reply


def with_text(reply: Reply, path: str, text: str) -> Reply:
    for element in found(reply, path):
        element.text = text
    return reply


def name_user(call: Call, identifier: str) -> None:
    """Makes the request name a patron by id alone, so that no PIN is checked."""
    call.request.drop("AuthenticationInput")
    call.request.drop("UserId")
    call.request.body.append(call.user_id(identifier))
