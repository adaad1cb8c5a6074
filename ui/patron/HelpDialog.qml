import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../controls"

Dialog {
    id: dialog

    required property Kiosk kiosk
    readonly property bool called: kiosk.help.stage === "called"

    heading: called ? qsTr("Staff have been called") : qsTr("Please go to the desk")
    iconName: called ? "bell" : "person"
    objectName: "helpDialog"
    spoken: `${heading}. ${advice.text}`

    onAccepted: dismissed()
    onDismissed: kiosk.access.dialog = ""
    onTouchedOutside: dismissed()

    Label {
        id: advice

        Layout.fillWidth: true
        font.pixelSize: Theme.largeText ? Theme.bodySize : Theme.largeSize
        text: dialog.called ? qsTr("Please stay here. This screen will say when they answer.") : qsTr("Staff cannot be called from here just now.")
    }

    actions: [
        Button {
            objectName: "cancelCall"
            text: qsTr("Cancel the call")
            visible: dialog.called

            onClicked: dialog.kiosk.help.cancel()
        },
        Button {
            iconName: "check"
            kind: "primary"
            objectName: "close"
            text: qsTr("OK")

            onClicked: dialog.dismissed()
        }
    ]
}
