pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import QtQuick.Templates as T
import Kiosk

// The world around the kiosk. It shares nothing with the theme, so that it never looks part of it.
Rectangle {
    id: panel

    required property Demo demo
    property Guide guide
    property string tab: "Cards"
    readonly property bool isCramped: guide !== null && height < 640
    readonly property string receipt: demo.receipt

    color: "#20242b"
    objectName: "demoPanel"

    onReceiptChanged: tab = "Receipt"

    component Words: Text {
        color: "#e8ebf0"
        font.pixelSize: 14
        horizontalAlignment: Text.AlignLeft
        textFormat: Text.PlainText
        wrapMode: Text.Wrap
    }

    component Step: Words {
        width: panel.width - 48
    }

    component Push: T.AbstractButton {
        id: push

        property string hint
        property color fill: "#343a45"

        Accessible.name: text
        Layout.fillWidth: true
        Layout.preferredWidth: 1
        focusPolicy: Qt.NoFocus
        hoverEnabled: true
        implicitHeight: implicitContentHeight + 2 * padding
        padding: 9

        background: Rectangle {
            color: Qt.lighter(push.fill, push.down ? 1.5 : push.hovered ? 1.25 : 1)
            radius: 5
        }
        contentItem: Column {
            Words {
                elide: Text.ElideRight
                font.bold: true
                horizontalAlignment: push.hint ? Text.AlignLeft : Text.AlignHCenter
                maximumLineCount: 1
                text: push.text
                width: parent.width
            }

            Words {
                color: "#b9c1cf"
                font.pixelSize: 12
                text: push.hint
                visible: text !== ""
                width: parent.width
            }
        }

        onDoubleClicked: clicked()
    }

    ColumnLayout {
        anchors.fill: parent
        anchors.margins: 14
        spacing: 10

        Words {
            color: "#ffd24a"
            font.bold: true
            text: panel.guide ? `DEMO CONTROLS · station ${panel.demo.name}` : "DEMO CONTROLS · not part of the kiosk"
        }

        Rectangle {
            Layout.fillWidth: true
            border.color: "#ffd24a"
            color: "#2b303a"
            // As tall as the longest step, so that the buttons below it stay put.
            implicitHeight: Math.max(step.height, panel.isCramped ? 0 : 156)
            objectName: "guide"
            radius: 5
            visible: panel.guide !== null

            Column {
                id: step

                padding: 10
                spacing: 5

                Step {
                    font.bold: true
                    font.pixelSize: 16
                    text: panel.guide?.heading ?? ""
                }

                Step {
                    text: panel.guide?.text ?? ""
                }

                Step {
                    color: "#9fe6b8"
                    text: panel.guide?.outcome ?? ""
                    visible: text !== ""
                }
            }
        }

        Push {
            fill: panel.demo.library_running ? "#1d5a38" : "#85281f"
            hint: panel.demo.library_running ? "Click to stop it. The kiosk will carry on." : "Click to start it. The kiosk will catch up."
            objectName: "librarySwitch"
            text: panel.demo.library_running ? "Library server: running" : "Library server: stopped"

            onClicked: panel.demo.run_library(!panel.demo.library_running)
        }

        Words {
            Layout.fillWidth: true
            text: panel.demo.staff_hint
            visible: !panel.isCramped
        }

        Words {
            Layout.fillWidth: true
            text: panel.demo.reader_asks_for ? `The pretend card reader asks for ${panel.demo.reader_asks_for}.` : "The pretend card reader is idle."
            visible: !panel.isCramped || panel.demo.reader_asks_for !== ""
        }

        RowLayout {
            visible: panel.demo.reader_asks_for !== ""

            Push {
                fill: "#1d5a38"
                objectName: "tap"
                text: "Tap a card"

                onClicked: panel.demo.present_card(true)
            }

            Push {
                fill: "#85281f"
                objectName: "decline"
                text: "Decline it"

                onClicked: panel.demo.present_card(false)
            }
        }

        RowLayout {
            Repeater {
                model: ["Cards", "Books", "Receipt"]

                Push {
                    required property string modelData

                    fill: panel.tab === modelData ? "#2f56a6" : "#343a45"
                    objectName: modelData
                    text: modelData

                    onClicked: panel.tab = modelData
                }
            }
        }

        Words {
            color: "#b9c1cf"
            font.pixelSize: 12
            text: "Click one to scan it."
            visible: list.visible
        }

        ListView {
            id: list

            Layout.fillHeight: true
            Layout.fillWidth: true
            boundsBehavior: Flickable.StopAtBounds
            clip: true
            model: panel.tab === "Cards" ? panel.demo.cards : panel.demo.items
            spacing: 6
            visible: panel.tab !== "Receipt"

            delegate: Push {
                required property var modelData

                hint: modelData.hint
                objectName: "scan:" + modelData.code
                text: modelData.name
                width: list.width

                onClicked: panel.demo.scan(modelData.code)
            }
        }

        Flickable {
            Layout.fillHeight: true
            Layout.fillWidth: true
            boundsBehavior: Flickable.StopAtBounds
            clip: true
            contentHeight: paper.height
            visible: !list.visible

            Rectangle {
                id: paper

                height: lines.height
                width: parent.width

                Words {
                    id: lines

                    color: "#111111"
                    font.family: "monospace"
                    font.pixelSize: 12
                    padding: 12
                    text: panel.receipt || "Nothing has been printed yet."
                    width: parent.width
                }
            }
        }
    }
}
