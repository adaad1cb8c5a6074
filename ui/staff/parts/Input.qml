import QtQuick
import QtQuick.Layouts
import ".."
import "../.."

// A line to type in, with its label and the way to the on-screen keyboard.
ColumnLayout {
    id: input

    property string label
    property string placeholder
    property string glyph
    property bool secret: false
    property bool large: false
    property alias text: line.text
    property alias maximumLength: line.maximumLength
    readonly property bool hasFocus: line.activeFocus

    signal accepted
    signal edited

    function take(): void {
        line.forceActiveFocus();
        line.selectAll();
    }

    function clear(): void {
        line.clear();
    }

    Layout.fillWidth: true
    spacing: Dense.px(3)

    Aside {
        Accessible.ignored: true
        font.bold: true
        oneLine: true
        text: input.label
        visible: text !== ""
    }

    Rectangle {
        Layout.fillWidth: true
        border.color: line.activeFocus ? Theme.accent : Theme.outline
        border.width: line.activeFocus ? Dense.px(2.5) : 1
        color: Theme.card
        implicitHeight: input.large ? Dense.px(52) : Dense.target
        radius: Dense.px(10)

        Glyph {
            id: icon

            anchors.verticalCenter: parent.verticalCenter
            color: Theme.accent
            glyph: input.glyph
            x: Dense.px(14)
        }

        Copy {
            Accessible.ignored: true
            anchors.fill: line
            anchors.leftMargin: line.leftPadding + 2
            color: "#5a554a"
            font.pixelSize: input.large ? Dense.px(16) : Dense.bodySize
            oneLine: true
            text: input.placeholder
            verticalAlignment: Text.AlignVCenter
            visible: line.length === 0
        }

        TextInput {
            id: line

            Accessible.name: input.label || input.placeholder
            Accessible.passwordEdit: input.secret
            Accessible.role: Accessible.EditableText
            activeFocusOnTab: true
            anchors.fill: parent
            anchors.leftMargin: icon.visible ? icon.x + icon.width + Dense.gap : Dense.px(12)
            anchors.rightMargin: keys.width
            clip: true
            color: Theme.ink
            echoMode: input.secret ? TextInput.Password : TextInput.Normal
            font.family: Theme.typeface
            font.pixelSize: input.large ? Dense.largeSize : Dense.px(16)
            horizontalAlignment: TextInput.AlignLeft
            leftPadding: 1
            maximumLength: 512
            passwordMaskDelay: 0
            selectedTextColor: Theme.accentInk
            selectionColor: Theme.accent
            verticalAlignment: TextInput.AlignVCenter

            // Taken here, so that it cannot go on to whatever the first Enter brought up.
            Keys.onEnterPressed: accepted()
            Keys.onReturnPressed: accepted()
            onAccepted: input.accepted()
            onActiveFocusChanged: if (activeFocus)
                selectAll()
            onTextEdited: input.edited()

            PointHandler {
                onActiveChanged: if (!active && OnScreenKeys.byTouch)
                    OnScreenKeys.shown = true
            }
        }

        Command {
            id: keys

            anchors.right: parent.right
            anchors.verticalCenter: parent.verticalCenter
            background: null
            focusPolicy: Qt.NoFocus
            foreground: Theme.outline
            glyph: "keyboard"
            iconOnly: true
            objectName: "keys:" + input.objectName
            text: "On-screen keyboard"

            onClicked: {
                OnScreenKeys.shown = !(OnScreenKeys.shown && line.activeFocus);
                line.forceActiveFocus();
            }
        }
    }
}
