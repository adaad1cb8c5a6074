import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../controls"

Dialog {
    id: dialog

    required property Kiosk kiosk
    readonly property int secondsLeft: kiosk.idle.seconds_left

    heading: qsTr("Are you still there?")
    iconName: "clock"
    objectName: "idleWarning"
    // Whoever comes next must not read the last patron's name and titles.
    opaque: true
    spoken: [refusal.opacity ? refusal.text : "", heading, qsTr("Press any key to carry on.")].join(" ").trim()

    onTouchedOutside: kiosk.idle.stay()

    Label {
        Layout.fillWidth: true
        text: qsTr("To protect your privacy, this screen clears in %n second(s).", "", dialog.secondsLeft)
    }

    Rectangle {
        Layout.fillWidth: true
        color: Theme.line
        implicitHeight: Theme.px(16)
        radius: height / 2

        Rectangle {
            anchors.left: parent.left
            color: Theme.accent
            height: parent.height
            radius: parent.radius
            width: parent.width * dialog.secondsLeft / dialog.kiosk.idle.warning_seconds
        }
    }

    Label {
        id: refusal

        Accessible.ignored: !opacity
        Layout.fillWidth: true
        font.bold: true
        // It keeps its room, so that the buttons stay where they are.
        opacity: dialog.kiosk.idle.has_refused_scan ? 1 : 0
        text: qsTr("That scan was not taken. Answer first, then scan it again.")
    }

    actions: [
        Button {
            objectName: "leave"
            text: qsTr("Clear it now")

            onClicked: dialog.kiosk.sign_out()
        },
        Button {
            iconName: "check"
            kind: "primary"
            objectName: "stay"
            text: qsTr("I am still here")

            onClicked: dialog.kiosk.idle.stay()
        }
    ]
}
