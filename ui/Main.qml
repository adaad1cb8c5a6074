import QtQuick
import Kiosk

Window {
    id: window

    required property Kiosk kiosk
    // A locked window fills the screen and comes back from any attempt to get rid of it.
    required property bool locked
    // Room kept beside the kiosk, for the demo's panel.
    property int besideWidth: 0

    function fillScreen(): void {
        if (locked && visibility !== Window.FullScreen)
            showFullScreen();
    }

    color: Theme.paper
    flags: locked ? Qt.Window | Qt.FramelessWindowHint : Qt.Window
    // Where no window manager runs, nothing else would give it the screen's size.
    height: Screen.height
    title: kiosk.brand.name || qsTr("Self-service")
    visibility: locked ? Window.FullScreen : Window.Windowed
    width: Screen.width

    onClosing: close => close.accepted = !locked
    onVisibilityChanged: Qt.callLater(fillScreen)

    Stage {
        height: window.height
        kiosk: window.kiosk
        width: window.width - window.besideWidth
    }
}
