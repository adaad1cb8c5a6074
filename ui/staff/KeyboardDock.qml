import QtQuick
import QtQuick.Layouts
import ".."
import "../controls"
import "parts"

// The kiosk's on-screen keyboard, typing into the field that has the focus.
Rectangle {
    id: dock

    property TextInput input

    function edit(text: string, erases: bool): void {
        if (!input)
            return;
        const selects = input.selectionStart !== input.selectionEnd;
        const start = selects ? input.selectionStart : Math.max(0, input.cursorPosition - (erases ? 1 : 0));
        input.remove(start, selects ? input.selectionEnd : input.cursorPosition);
        input.insert(start, text);
        input.textEdited();
    }

    color: Theme.line
    implicitHeight: board.implicitHeight + 2 * Dense.px(6)
    objectName: "keyboard"

    // Nothing under it can be touched.
    MouseArea {
        anchors.fill: parent
    }

    RowLayout {
        anchors.centerIn: parent
        spacing: Dense.gap
        width: Math.min(parent.width - 2 * Dense.gap, Dense.px(1060))

        Keyboard {
            id: board

            focusable: false
            keyHeight: Theme.px(Theme.portrait ? 92 : 74)

            onErased: dock.edit("", true)
            onTyped: text => dock.edit(text, false)
        }

        ColumnLayout {
            Layout.fillWidth: false
            Layout.preferredWidth: Dense.px(96)
            spacing: board.spacing

            Command {
                Layout.fillWidth: true
                Layout.preferredHeight: board.keyHeight
                focusPolicy: Qt.NoFocus
                glyph: "down"
                kind: "quiet"
                objectName: "key:hide"
                text: "Hide"

                onClicked: OnScreenKeys.shown = false
            }

            Command {
                Layout.fillHeight: true
                Layout.fillWidth: true
                focusPolicy: Qt.NoFocus
                kind: "primary"
                objectName: "key:enter"
                text: "Enter"

                onClicked: dock.input?.accepted()
            }
        }
    }
}
