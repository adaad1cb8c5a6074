import QtQuick
import QtQuick.Layouts
import ".."

// Shows what has been typed. A secret reaches it only as dots.
Rectangle {
    id: field

    property string text
    property string placeholder

    Accessible.name: placeholder
    Accessible.role: Accessible.EditableText
    Layout.fillWidth: true
    border.color: Theme.accent
    border.width: Theme.px(4)
    color: Theme.card
    implicitHeight: Theme.px(112)
    objectName: "field"
    radius: Theme.radius

    Label {
        anchors.fill: parent
        anchors.leftMargin: Theme.padding
        anchors.rightMargin: Theme.padding
        color: field.text ? Theme.ink : Theme.muted
        elide: field.text ? Text.ElideLeft : Text.ElideNone
        font.bold: field.text !== ""
        font.pixelSize: field.text ? Theme.titleSize : Theme.bodySize
        fontSizeMode: Text.Fit
        horizontalAlignment: Text.AlignHCenter
        minimumPixelSize: Theme.px(30)
        text: field.text || field.placeholder
        verticalAlignment: Text.AlignVCenter
        wrapMode: Text.NoWrap
    }
}
