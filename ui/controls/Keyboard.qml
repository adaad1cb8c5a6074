pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import ".."
import "keyboards.js" as Keyboards

// Every printable ASCII character, for passwords and mail addresses, and the language's letters.
ColumnLayout {
    id: board

    property int keyHeight: Theme.px(92)
    // Off while speech would read out the keys of a password.
    property bool focusable: true
    property bool shifted: false
    property bool symbols: false
    // The layout's second page shows: its accents, or its own script.
    property bool more: false
    //: Not shown. It names the keyboard of this language: qwerty, spanish, azerty, qwertz or arabic.
    readonly property var layout: Keyboards.named(qsTr("qwerty"))
    readonly property bool showsMore: more && !symbols && layout.more !== undefined
    readonly property list<string> rows: ["1234567890", ...(symbols ? Keyboards.symbols : (more && layout.more) || layout.letters)]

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

            text: board.shifted ? Keyboards.capital(letter) : letter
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
            visible: !(board.showsMore && board.layout.caseless)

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

            onClicked: {
                board.symbols = !board.symbols;
                board.more = false;
            }
        }

        BoardKey {
            face: board.showsMore ? "abc" : board.layout.face ?? ""
            kind: "quiet"
            objectName: "key:more"
            text: board.showsMore ? qsTr("Basic letters") : qsTr("More letters")
            visible: board.layout.more !== undefined

            onClicked: {
                board.more = !board.showsMore;
                board.symbols = false;
            }
        }

        Letters {
            line: 4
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
