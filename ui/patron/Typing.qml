pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../controls"

// A field with the keypad or the keyboard under it.
Scroller {
    id: typing

    required property Kiosk kiosk
    readonly property TypingBox box: kiosk.typing
    property string text: box.shown
    property alias placeholder: field.placeholder
    property bool offersLetters: true
    readonly property bool focusable: !(box.secret && kiosk.access.speech)
    readonly property int keysHeight: height - field.implicitHeight - spacing

    anchors.fill: parent

    Field {
        id: field

        Layout.alignment: Qt.AlignHCenter
        Layout.maximumWidth: typing.box.letters ? Infinity : pad.Layout.maximumWidth
        text: typing.text
    }

    Keypad {
        id: pad

        Layout.alignment: Qt.AlignHCenter
        Layout.fillWidth: true
        Layout.maximumWidth: Theme.px(720)
        focusable: typing.focusable
        keyHeight: Math.min(Theme.px(140), Math.floor((typing.keysHeight - 3 * rowSpacing) / 4))
        offersLetters: typing.offersLetters
        visible: !typing.box.letters

        onErased: typing.box.erase()
        onLettersWanted: typing.box.letters = true
        onTyped: text => typing.box.type(text)
    }

    Loader {
        Layout.fillWidth: true
        active: typing.box.letters
        visible: active

        sourceComponent: Keyboard {
            focusable: typing.focusable
            keyHeight: Math.min(Theme.px(104), Math.floor((typing.keysHeight - 4 * spacing) / 5))

            onErased: typing.box.erase()
            onTyped: text => typing.box.type(text)
        }
    }
}
