import QtQuick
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
    property bool bold: false
    // A word is wider than the banner.
    readonly property bool overflows: label.contentWidth > label.width
    // In a narrow banner, large words need the whole width.
    readonly property bool stacked: Theme.largeText && !Theme.portrait
    readonly property int inset: Theme.px(Theme.largeText ? 12 : 16)

    Accessible.name: text
    Accessible.role: Accessible.AlertMessage
    border.color: Theme.toneInk(tone)
    border.width: tone !== "plain" || Theme.highContrast ? Theme.stroke : 0
    color: Theme.toneFill(tone)
    implicitHeight: (stacked ? icon.size + label.implicitHeight : Math.max(icon.size, label.implicitHeight)) + 2 * inset
    radius: Theme.radius
    visible: text !== ""

    Icon {
        id: icon

        anchors.left: parent.left
        anchors.leftMargin: Theme.gap
        color: label.color
        name: banner.iconName
        y: banner.stacked ? banner.inset : Math.round((banner.height - size) / 2)
    }

    Label {
        id: label

        Accessible.ignored: true
        anchors.left: banner.stacked ? parent.left : icon.right
        anchors.margins: Theme.gap
        anchors.right: parent.right
        color: Theme.toneInk(banner.tone)
        font.bold: banner.bold
        font.pixelSize: banner.textSize
        text: banner.text
        wrapMode: Text.WordWrap
        y: banner.stacked ? icon.y + icon.size : Math.round((banner.height - implicitHeight) / 2)
    }
}
