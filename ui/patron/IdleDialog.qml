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
    spoken: `${heading} ${qsTr("Press any key to carry on.")}`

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
