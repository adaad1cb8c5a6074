import QtQuick
import ".."
import "../controls"

// A button that may be withdrawn, as in an outage. It leaves its room, so its neighbours stay put.
Item {
    id: room

    property bool offered
    // False on a tab or a screen that is not its own.
    property bool belongs: true
    property bool hasBeenOffered: false
    property string name
    property string picture
    property alias text: button.text
    property string spokenAs: text
    property alias kind: button.kind
    property alias minimumHeight: button.minimumHeight

    signal clicked

    implicitHeight: button.implicitHeight
    implicitWidth: button.implicitWidth
    visible: belongs && (offered || hasBeenOffered)

    onOfferedChanged: if (offered)
        hasBeenOffered = true

    Button {
        id: button

        Accessible.name: room.spokenAs
        // Large text leaves room for words or for icons, not for both.
        iconName: Theme.largeText ? "" : room.picture
        objectName: room.name
        visible: room.offered
        width: room.width

        onClicked: room.clicked()
    }
}
