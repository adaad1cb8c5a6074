pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../parts"

Sheet {
    id: sheet

    readonly property StaffPrompt prompt: staff.shift.prompt
    readonly property var shown: prompt.shown

    function inputs(): var {
        return shown.fields.map((_, index) => fields.itemAt(index));
    }

    function choose(choice: string): void {
        prompt.choose(choice, inputs().map(input => input.text));
    }

    error: prompt.error
    glyph: shown.risky ? "alert" : "question"
    heading: shown.heading

    actions: Repeater {
        id: choices

        model: sheet.shown.choices

        Command {
            required property string modelData
            required property int index

            kind: "primary"
            objectName: "choice:" + index
            shortcut: sheet.shown.choices.length > 1 ? "Alt+" + modelData[0] : sheet.shown.risky ? "Alt+Y" : "Enter"
            text: modelData

            onClicked: sheet.choose(modelData)
        }
    }

    onCancelled: prompt.close()
    onFronted: {
        OnScreenKeys.shown = OnScreenKeys.byTouch && fields.count > 0;
        if (fields.count > 0)
            inputs()[0].take();
        else if (shown.risky || choices.count > 1)
            focusCancel();
        else
            choices.itemAt(0).forceActiveFocus();
    }

    Connections {
        function onScanned(code: string, kind: string): void {
            const input = sheet.inputs().find(one => one.label.toLowerCase() === kind) ?? sheet.inputs().find(one => one.hasFocus);
            if (input)
                input.text = code;
        }

        target: sheet.prompt
    }

    Copy {
        text: sheet.shown.text
    }

    RowLayout {
        spacing: Dense.gap
        visible: fields.count > 0

        Repeater {
            id: fields

            model: sheet.shown.fields

            Input {
                required property var modelData
                required property int index

                Layout.preferredWidth: 1
                label: modelData.label
                objectName: "field:" + index
                text: modelData.text

                onAccepted: sheet.choose(sheet.shown.choices[0])
            }
        }
    }
}
