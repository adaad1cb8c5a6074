import QtQuick
import QtQuick.Layouts
import ".."
import "../controls"

// The middle of a screen that has one thing to say.
Scroller {
    id: message

    property alias iconName: badge.name
    property alias heading: title.text
    property alias headingSize: title.font.pixelSize
    property alias text: detail.text

    anchors.fill: parent
    spacing: Theme.padding

    Badge {
        id: badge

        Layout.alignment: Qt.AlignHCenter
        size: Theme.px(168)
        visible: !Theme.largeText
    }

    Heading {
        id: title

        Layout.fillWidth: true
        horizontalAlignment: Text.AlignHCenter
        visible: text !== ""
    }

    Label {
        id: detail

        Layout.fillWidth: true
        color: Theme.muted
        font.pixelSize: Theme.largeText ? Theme.bodySize : Theme.largeSize
        horizontalAlignment: Text.AlignHCenter
        visible: text !== ""
    }
}
