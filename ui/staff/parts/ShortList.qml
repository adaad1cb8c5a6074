pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import ".."

// A short list at its full height, in a page that scrolls as a whole.
ColumnLayout {
    id: list

    property alias model: rows.model
    property alias emptyText: empty.text
    readonly property alias count: rows.count

    signal acted(string key)

    Layout.fillHeight: false
    spacing: Dense.px(2)

    Repeater {
        id: rows

        ListRow {
            Layout.fillWidth: true
            loud: true

            onActed: list.acted(row.key)
        }
    }

    Aside {
        id: empty

        visible: rows.count === 0
    }
}
