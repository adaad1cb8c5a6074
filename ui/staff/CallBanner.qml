import QtQuick
import Kiosk
import ".."
import "parts"

// A patron's call for help, above whatever page or sheet is shown.
Rectangle {
    id: banner

    required property StaffCalls calls

    color: Theme.sun
    implicitHeight: note.implicitHeight
    objectName: "call"

    Note {
        id: note

        color: "transparent"
        glyph: "bell"
        ink: "#1d2326"
        strong: true
        text: banner.calls.text
        width: parent.width

        Command {
            objectName: "answerCall"
            shortcut: "Alt+A"
            text: "Answer"

            onClicked: {
                if (!slip.running)
                    banner.calls.answer();
                slip.restart();
            }
        }
    }

    // The second half of a double tap must not answer the next patron's call.
    Timer {
        id: slip

        interval: 500
    }
}
