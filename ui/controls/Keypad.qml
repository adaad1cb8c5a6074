pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import ".."

// Digits as on a telephone, in the same order in every language.
GridLayout {
    id: pad

    // The key before the zero: the way to letters, or else a double zero for amounts.
    property bool offersLetters: true
    property int keyHeight: Theme.px(120)
    // Off while speech would read out the keys of a PIN.
    property bool focusable: true

    signal typed(string text)
    signal erased
    signal lettersWanted

    LayoutMirroring.childrenInherit: true
    LayoutMirroring.enabled: false
    columnSpacing: Theme.px(14)
    columns: 3
    rowSpacing: Theme.px(14)

    component PadKey: Key {
        Layout.preferredHeight: pad.keyHeight
        focusPolicy: pad.focusable ? Qt.TabFocus : Qt.NoFocus

        onClicked: if (kind === "plain")
            pad.typed(text)
    }

    Repeater {
        model: 9

        PadKey {
            required property int index

            text: index + 1
        }
    }

    PadKey {
        face: "ABC"
        kind: "quiet"
        objectName: "key:letters"
        text: qsTr("Letters")
        textSize: Theme.bodySize
        visible: pad.offersLetters

        onClicked: pad.lettersWanted()
    }

    PadKey {
        text: "00"
        visible: !pad.offersLetters
    }

    PadKey {
        text: "0"
    }

    PadKey {
        iconName: "erase"
        kind: "quiet"
        objectName: "key:erase"
        text: qsTr("Delete")

        onClicked: pad.erased()
    }
}
