import QtQuick
import QtQuick.Layouts
import ".."

Pressable {
    id: key

    property string iconName
    property string face: text
    property int textSize: Theme.titleSize

    Layout.fillHeight: true
    Layout.fillWidth: true
    Layout.minimumHeight: Theme.px(74)
    Layout.preferredWidth: Theme.target
    objectName: "key:" + text
    radius: Theme.px(20)

    Label {
        Accessible.ignored: true
        anchors.fill: parent
        color: key.ink
        font.bold: true
        font.pixelSize: key.textSize
        fontSizeMode: Text.Fit
        horizontalAlignment: Text.AlignHCenter
        text: key.face
        verticalAlignment: Text.AlignVCenter
        visible: key.iconName === ""
        wrapMode: Text.NoWrap
    }

    Icon {
        anchors.centerIn: parent
        color: key.ink
        name: key.iconName
    }
}
