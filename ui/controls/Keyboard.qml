pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import ".."

// Every printable ASCII character, for passwords and mail addresses.
ColumnLayout {
    id: board

    property int keyHeight: Theme.px(92)
    // Off while speech would read out the keys of a password.
    property bool focusable: true
    property bool shifted: false
    property bool symbols: false
    readonly property list<string> rows: symbols ? ["1234567890", "!#$%&*+=/?", "()[]{}<>^~", "'\"`|\\:;,"] : ["1234567890", "qwertyuiop", "asdfghjkl-", "zxcvbnm_"]

    signal typed(string text)
    signal erased

    LayoutMirroring.childrenInherit: true
    LayoutMirroring.enabled: false
    spacing: Theme.px(8)

    component BoardKey: Key {
        Layout.preferredHeight: board.keyHeight
        focusPolicy: board.focusable ? Qt.TabFocus : Qt.NoFocus
        radius: Theme.px(16)
        textSize: Theme.largeSize
    }

    component Letter: BoardKey {
        onClicked: {
            board.typed(text);
            board.shifted = false;
        }
    }

    component Letters: Repeater {
        id: letters

        required property int line

        model: board.rows[line].length

        Letter {
            required property int index
            readonly property string letter: board.rows[letters.line].charAt(index)

            text: board.shifted ? letter.toUpperCase() : letter
        }
    }

    Repeater {
        model: 3

        RowLayout {
            id: keys

            required property int index

            spacing: board.spacing

            Letters {
                line: keys.index
            }
        }
    }

    RowLayout {
        spacing: board.spacing

        BoardKey {
            iconName: "shift"
            kind: "quiet"
            objectName: "key:shift"
            selected: board.shifted
            text: qsTr("Capital letter")

            onClicked: board.shifted = !board.shifted
        }

        Letters {
            line: 3
        }

        BoardKey {
            iconName: "erase"
            kind: "quiet"
            objectName: "key:erase"
            text: qsTr("Delete")

            onClicked: board.erased()
        }
    }

    RowLayout {
        spacing: board.spacing

        BoardKey {
            face: board.symbols ? "abc" : "#+="
            kind: "quiet"
            objectName: "key:symbols"
            text: board.symbols ? qsTr("Letters") : qsTr("Symbols")

            onClicked: board.symbols = !board.symbols
        }

        Letter {
            text: "@"
        }

        BoardKey {
            Layout.preferredWidth: 2 * Theme.target
            objectName: "key:space"
            text: qsTr("Space")
            textSize: Theme.smallSize

            onClicked: board.typed(" ")
        }

        Letter {
            text: "."
        }
    }
}
