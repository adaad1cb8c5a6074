import QtQuick
import QtQuick.Layouts
import ".."
import "../.."

// A large number over what it counts.
ColumnLayout {
    id: figure

    property string value
    property string caption
    property color ink: Theme.ink
    property color captionInk: Theme.muted
    // Makes it the legend of a chart's colour.
    property color swatch: "transparent"

    Layout.fillHeight: false
    Layout.fillWidth: true
    Layout.preferredWidth: 1
    spacing: 0

    Title {
        Accessible.role: Accessible.StaticText
        color: figure.ink
        fontSizeMode: Text.HorizontalFit
        minimumPixelSize: Dense.bodySize
        oneLine: true
        text: figure.value
    }

    RowLayout {
        spacing: Dense.px(6)

        Rectangle {
            color: figure.swatch
            implicitHeight: Dense.px(11)
            implicitWidth: implicitHeight
            radius: Dense.px(3)
            visible: color.a > 0
        }

        Aside {
            color: figure.captionInk
            oneLine: true
            text: figure.caption
        }
    }
}
