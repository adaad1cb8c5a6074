pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import ".."

// Labels with their texts, beside them or, when `stacked`, under them.
ColumnLayout {
    id: facts

    property alias model: rows.model
    property bool stacked: false

    Layout.fillHeight: false
    spacing: Dense.px(stacked ? 8 : 3)
    visible: rows.count > 0

    Repeater {
        id: rows

        GridLayout {
            id: fact

            required property var modelData

            columns: facts.stacked ? 1 : 2
            rowSpacing: 0

            Aside {
                Layout.alignment: Qt.AlignBaseline
                Layout.fillWidth: facts.stacked
                Layout.preferredWidth: Dense.px(80)
                font.bold: true
                text: fact.modelData.label
            }

            Copy {
                Layout.alignment: Qt.AlignBaseline
                text: fact.modelData.text
                visible: text !== ""
            }
        }
    }
}
