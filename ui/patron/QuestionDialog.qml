pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../controls"

Dialog {
    id: dialog

    required property Kiosk kiosk
    readonly property var question: kiosk.questions.current

    heading: question.heading
    iconName: question.icon
    objectName: "question"
    opaque: question.hides_page
    spoken: [question.subject, question.text, heading, qsTr("Press plus to choose an answer.")].filter(Boolean).join(" ")

    onDismissed: kiosk.questions.answer("")

    Label {
        Layout.fillWidth: true
        elide: Text.ElideRight
        font.bold: true
        font.pixelSize: Theme.largeText ? Theme.bodySize : Theme.largeSize
        maximumLineCount: 2
        objectName: "catalogueText"
        text: dialog.question.subject
        visible: text !== ""
    }

    Label {
        Layout.fillWidth: true
        font.pixelSize: Theme.largeText ? Theme.bodySize : Theme.largeSize
        text: dialog.question.text
        visible: text !== ""
    }

    // Several choices go in the part that can scroll.
    Repeater {
        model: dialog.question.choices.length > 1 ? dialog.question.choices : []

        Button {
            required property int index
            required property string modelData

            Layout.fillWidth: true
            objectName: "choice:" + index
            text: modelData

            onClicked: dialog.kiosk.questions.answer(modelData)
        }
    }

    actions: [
        Button {
            kind: yes.visible ? "plain" : "quiet"
            objectName: "no"
            text: dialog.question.refusal

            onClicked: dialog.dismissed()
        },
        Button {
            id: yes

            iconName: "check"
            kind: "primary"
            objectName: "yes"
            text: dialog.question.choices[0] ?? ""
            visible: dialog.question.choices.length === 1

            onClicked: dialog.kiosk.questions.answer(text)
        }
    ]
}
