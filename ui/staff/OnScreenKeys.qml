pragma Singleton

import QtQuick

// Whether the on-screen keyboard is up. Any field can ask for it.
QtObject {
    property bool shown: false
    // The touch screen was used more recently than a keyboard.
    property bool byTouch: false

    onByTouchChanged: if (!byTouch)
        shown = false
}
