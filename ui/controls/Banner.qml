import QtQuick
import QtQuick.Layouts
import ".."

// One sentence with an icon.
Rectangle {
    id: banner

    property string text
    property string tone: "plain"
    property string iconName: ({
            good: "check",
            warn: "info",
            bad: "alert"
        })[tone] ?? "info"
    property int textSize: Theme.bodySize

    Accessible.name: text
    Accessible.role: Accessible.AlertMessage
    Layout.fillWidth: true
    border.color: Theme.toneInk(tone)
    border.width: tone !== "plain" || Theme.highContrast ? Theme.stroke : 0
    color: Theme.toneFill(tone)
    implicitHeight: Math.max(icon.size, label.implicitHeight) + Theme.px(tone === "plain" || Theme.largeText ? 24 : 40)
    radius: Theme.radius
    visible: text !== ""

    Icon {
        id: icon

        anchors.left: parent.left
        anchors.leftMargin: Theme.padding
        anchors.verticalCenter: parent.verticalCenter
        color: label.color
        name: banner.iconName
    }

    Label {
        id: label

        Accessible.ignored: true
        anchors.left: icon.right
        anchors.margins: Theme.gap
        anchors.right: parent.right
        anchors.verticalCenter: parent.verticalCenter
        color: Theme.toneInk(banner.tone)
        font.pixelSize: banner.textSize
        text: banner.text
    }
}
