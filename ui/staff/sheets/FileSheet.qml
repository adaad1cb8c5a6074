pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../parts"

Sheet {
    id: sheet

    readonly property StaffChooser chooser: staff.files.chooser

    error: chooser.error
    glyph: "folder"
    heading: chooser.heading
    wantedWidth: Dense.px(780)

    actions: Command {
        kind: "primary"
        objectName: "accept"
        shortcut: "F10"
        text: sheet.chooser.verb

        onClicked: sheet.chooser.accept(typed.text)
    }

    onCancelled: staff.shift.close_sheet()
    onFronted: typed.take()

    Connections {
        function onSuggested(name: string): void {
            typed.text = name;
            typed.take();
        }

        target: sheet.chooser
    }

    RowLayout {
        Layout.fillHeight: false
        spacing: Dense.px(6)

        Command {
            glyph: "up"
            kind: "quiet"
            objectName: "up"
            shortcut: "Alt+Up"
            text: "Up"

            onClicked: sheet.chooser.go_up()
        }

        Copy {
            Layout.leftMargin: Dense.px(6)
            Layout.minimumWidth: Dense.px(120)
            Layout.preferredWidth: 0
            elide: Text.ElideLeft
            objectName: "folder"
            oneLine: true
            text: sheet.chooser.folder
        }

        Repeater {
            model: sheet.chooser.places

            Choice {
                required property var modelData

                Layout.maximumWidth: implicitWidth
                selected: sheet.chooser.folder === modelData.path
                text: modelData.name

                onClicked: sheet.chooser.enter(modelData.path)
            }
        }
    }

    Card {
        Layout.fillHeight: true
        inset: Dense.px(6)

        ScrollingList {
            id: list

            emptyGlyph: "folder"
            emptyText: "This folder is empty."
            implicitHeight: Math.max(Dense.target, Math.min(Dense.px(460), sheet.height - Dense.px(370)))
            markable: !sheet.chooser.new_name
            marked: sheet.chooser.marked
            model: sheet.chooser.rows
            objectName: "names"

            onPicked: key => sheet.chooser.pick(key)
            onToggled: key => sheet.chooser.pick(key)
        }
    }

    Input {
        id: typed

        Layout.fillHeight: false
        glyph: "file"
        objectName: "fileName"
        placeholder: "A name, or the path of a file or a folder"
        text: sheet.chooser.new_name

        Keys.onUpPressed: list.forceActiveFocus()
        onAccepted: sheet.chooser.accept(text)
    }
}
