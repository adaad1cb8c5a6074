"""Puts the view models and the QML together in a window."""

from PySide6.QtCore import QCoreApplication, QEvent, QObject, QSize
from PySide6.QtQml import QQmlApplicationEngine
from PySide6.QtQuick import QQuickWindow

from kiosk.gui.common.services import Services
from kiosk.gui.icons import IconProvider
from kiosk.gui.patron.kiosk import Kiosk
from kiosk.resources import UI_DIR


class Window:
    """Full screen and impossible to close, unless it is given a size."""

    def __init__(
        self,
        services: Services,
        size: QSize | None = None,
        source: str = "Main.qml",
        **properties: object,
    ) -> None:
        self.services = services
        self.kiosk = Kiosk(services, self._new_staff_console)
        # The station opens on a worker while the QML loads.
        self.kiosk.availability.start()
        self.engine = QQmlApplicationEngine()
        self.engine.addImageProvider("icon", IconProvider())
        extent = {"width": size.width(), "height": size.height()} if size else {}
        self.engine.setInitialProperties(
            {"kiosk": self.kiosk, "locked": size is None, **extent, **properties}
        )
        self.engine.load(UI_DIR / source)
        view = next(iter(self.engine.rootObjects()), None)
        if not isinstance(view, QQuickWindow):
            services.close()
            raise RuntimeError(f"{UI_DIR / source} did not load; Qt's messages say why")
        self.view = view
        self._is_closed = False
        view.installEventFilter(services.keys)
        self.kiosk.access.language_changed.connect(self.engine.retranslate)
        availability = self.kiosk.availability
        view.frameSwapped.connect(availability.warm_up)
        availability.warmed.connect(lambda: view.frameSwapped.disconnect(availability.warm_up))

    def close(self) -> None:
        if self._is_closed:
            return
        self._is_closed = True
        self.kiosk.availability.stop()
        self.kiosk.access.language_changed.disconnect(self.engine.retranslate)
        self.view.removeEventFilter(self.services.keys)
        # The QML goes first, so that no binding is left to read a view model that has gone.
        self.engine.deleteLater()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        self.kiosk.sign_out()
        self.kiosk.help.close()
        self.services.close()
        QCoreApplication.removeTranslator(self.kiosk.access.locale.translator)

    def _new_staff_console(self) -> QObject:
        from kiosk.gui.staff.console import StaffConsole

        return StaffConsole(self.services)
