pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import QtQuick.Templates as T
import ".."

// A scrolling list. With the focus, the arrows move in it and Enter works the row.
ListView {
    id: list

    property string emptyGlyph: "book"
    property string emptyText
    property bool loud: false
    property bool markable: false
    property var marked: []
    property bool showsCursor: activeFocus

    signal picked(string key, int index)
    signal toggled(string key, int index)
    signal acted(string key, string action)

    function work(): void {
        const line = currentItem as ListRow;
        if (line?.row.actions.length)
            line.acted(line.row.actions[0].name);
        else
            line?.picked();
    }

    Layout.fillHeight: true
    Layout.fillWidth: true
    activeFocusOnTab: count > 0 || activeFocus
    boundsBehavior: Flickable.StopAtBounds
    cacheBuffer: 0
    clip: true
    highlightMoveDuration: 0
    highlightResizeDuration: 0
    spacing: Dense.px(2)

    T.ScrollBar.vertical: Bar {
        id: bar
    }
    delegate: ListRow {
        current: list.showsCursor && index === list.currentIndex
        loud: list.loud
        markable: list.markable && row.icon !== "folder"
        marked: list.marked.includes(row.key)
        width: list.width - bar.room

        onActed: action => list.acted(row.key, action)
        onPicked: list.picked(row.key, index)
        onToggled: list.toggled(row.key, index)
    }

    Keys.onEnterPressed: work()
    Keys.onReturnPressed: work()
    Keys.onSpacePressed: work()
    onCountChanged: if (currentIndex < 0 && count > 0)
        currentIndex = 0

    Empty {
        anchors.fill: parent
        glyph: list.emptyGlyph
        parent: list
        text: list.emptyText
        visible: list.count === 0 && text !== ""
    }
}
