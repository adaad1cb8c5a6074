"""What a view model is made of. QML names these types after `import Kiosk`."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from PySide6.QtCore import Property, QObject, Signal
from PySide6.QtQml import qmlRegisterUncreatableType

T = TypeVar("T")
Q = TypeVar("Q", bound=QObject)

QML_MODULE = "Kiosk"
# Read by the lint, which tells qmllint what Python provides.
QML_TYPES: list[type[QObject]] = []


def qml_type(cls: type[Q]) -> type[Q]:
    """Mark each of its methods that a signal is connected to with `@Slot`.

    For any other, PySide gives the instance a meta-object of its own. QML remembers meta-objects
    by address, so once that one is freed, a later view model can be taken for the wrong class.
    """
    # The stubs ask for bytes, which the function refuses.
    register: Any = qmlRegisterUncreatableType
    register(cls, QML_MODULE, 1, 0, cls.__name__, "Made in Python")
    QML_TYPES.append(cls)
    return cls


def state(initial: T, changed: Signal) -> T:
    """A property that Python assigns and QML follows. `changed` is the class's `changed` signal."""

    def read(owner: QObject) -> object:
        return vars(owner).get(field.name, initial)

    def write(owner: Any, value: object) -> None:
        if value != read(owner):
            vars(owner)[field.name] = value
            owner.changed.emit()

    field = _Named(_qt_type(type(initial)), read, write, notify=changed)
    return cast(T, field)


def constant(kind: type[T]) -> T:
    """A property that never changes. Give it its value with `provide`."""
    field: _Named = _Named(_qt_type(kind), lambda owner: vars(owner)[field.name], constant=True)
    return cast(T, field)


def provide(owner: QObject, **constants: object) -> None:
    """Qt allows a constant no setter, so it cannot simply be assigned."""
    vars(owner).update(constants)


def derived(kind: type[T], changed: Signal) -> Callable[[Callable[[Any], T]], T]:
    """A property that is worked out when it is read. Emit `changed` when it may differ."""
    return lambda read: cast(T, Property(_qt_type(kind), read, notify=changed))


class _Named(Property):
    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name


def _qt_type(kind: type) -> Any:
    names: dict[type, str] = {list: "QVariantList", dict: "QVariantMap"}
    return names.get(kind, kind)
