import QtQuick
import QtQuick.Layouts
import ".."

// Which rows of a long list are shown, and the buttons that turn its pages.
RowLayout {
    id: pager

    property alias position: label.text
    property bool canGoBack
    property bool canGoOn

    signal turned(int pages)

    Layout.fillHeight: false
    spacing: Dense.px(6)

    Aside {
        id: label

        horizontalAlignment: Text.AlignRight
        objectName: "position"
        oneLine: true
    }

    Turn {
        enabled: pager.canGoBack
        glyph: "left"
        objectName: "previousPage"
        shortcut: "PgUp"
        text: "Previous page"
        visible: pager.canGoBack || pager.canGoOn

        onClicked: pager.turned(-1)
    }

    Turn {
        enabled: pager.canGoOn
        glyph: "right"
        objectName: "nextPage"
        shortcut: "PgDown"
        text: "Next page"
        visible: pager.canGoBack || pager.canGoOn

        onClicked: pager.turned(1)
    }

    component Turn: Command {
        horizontalPadding: Dense.px(6)
        iconOnly: true
        kind: "quiet"
    }
}
