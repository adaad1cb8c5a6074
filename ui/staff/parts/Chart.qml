pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import ".."
import "../.."

// Stacked bars, each with its total above it and its label below.
Item {
    id: chart

    property var bars: []
    readonly property int highest: Math.max(0, ...bars.map(bar => bar.total))
    readonly property int textRoom: Dense.px(20)
    readonly property real step: width / Math.max(1, bars.length)
    readonly property bool hasRoom: step >= Dense.px(highest > 999 ? 28 : highest > 99 ? 22 : 0)
    // Where the totals would run together, only this one is written: the chosen, or the highest.
    readonly property int landmark: bars.findIndex(bar => bars.some(one => one.chosen) ? bar.chosen : bar.total === highest)

    signal picked(string key)

    Accessible.role: Accessible.Chart
    Layout.fillHeight: true
    Layout.fillWidth: true
    implicitHeight: Dense.px(110)

    Repeater {
        model: chart.bars

        Rectangle {
            id: bar

            required property var modelData
            required property int index

            Accessible.name: `${modelData.key}: ${modelData.total}`
            Accessible.role: Accessible.ListItem
            color: modelData.chosen ? Theme.shade : "transparent"
            height: chart.height
            objectName: "bar:" + modelData.key
            radius: Dense.px(6)
            width: Math.floor(chart.step)
            x: Math.round(index * chart.step)

            Small {
                anchors.bottom: stack.top
                font.bold: true
                text: bar.modelData.total > 999 ? `${(bar.modelData.total / 1000).toFixed(bar.modelData.total > 9999 ? 0 : 1)}k` : bar.modelData.total || ""
                visible: chart.hasRoom || bar.index === chart.landmark
            }

            Column {
                id: stack

                anchors.bottom: parent.bottom
                anchors.bottomMargin: chart.textRoom
                anchors.horizontalCenter: parent.horizontalCenter

                Repeater {
                    model: bar.modelData.total ? Dense.series.length : 0

                    Rectangle {
                        required property int index
                        readonly property int series: Dense.series.length - 1 - index

                        color: Dense.series[series]
                        height: Math.ceil(bar.modelData.parts[series] / chart.highest * (chart.height - 2 * chart.textRoom - 4))
                        width: Math.round(bar.width * 0.68)
                    }
                }
            }

            Small {
                anchors.bottom: parent.bottom
                font.bold: bar.modelData.chosen
                text: bar.modelData.label
            }

            TapHandler {
                onTapped: chart.picked(bar.modelData.key)
            }
        }
    }

    Rectangle {
        color: Theme.outline
        height: 1
        width: parent.width
        y: parent.height - chart.textRoom
    }

    component Small: Aside {
        Accessible.ignored: true
        anchors.horizontalCenter: parent.horizontalCenter
        font.pixelSize: Dense.px(11.5)
    }
}
