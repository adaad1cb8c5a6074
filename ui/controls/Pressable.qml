import QtQuick
import QtQuick.Templates as T
import ".."

// The surface, focus ring and name that everything touchable shares.
T.AbstractButton {
    id: control

    // "primary" is the one next step of a screen; "plain" and "quiet" are the rest.
    property string kind: "plain"
    property bool selected: false
    property int radius: Theme.radius
    readonly property bool filled: enabled && (kind === "primary" || selected)
    readonly property color ink: filled ? Theme.accentInk : enabled ? Theme.ink : Theme.muted

    // A touch must not move the focus: speech would then read out the keys of a PIN.
    focusPolicy: Qt.TabFocus
    hoverEnabled: false
    implicitHeight: Math.max(Theme.target, implicitContentHeight + topPadding + bottomPadding)
    implicitWidth: Math.max(Theme.target, Math.ceil(implicitContentWidth) + leftPadding + rightPadding)

    Accessible.name: text
    Accessible.role: Accessible.Button

    background: Rectangle {
        border.color: control.filled ? Theme.accent : control.kind === "plain" && control.enabled ? Theme.outline : Theme.line
        border.width: Theme.stroke
        color: {
            if (control.filled)
                return control.down ? Qt.darker(Theme.accent, 1.35) : Theme.accent;
            if (control.down)
                return Theme.highContrast ? "#444444" : Theme.line;
            return control.kind === "quiet" || !control.enabled ? Theme.shade : Theme.card;
        }
        radius: control.radius
    }

    // Two quick taps on a key are two presses.
    onDoubleClicked: clicked()

    FocusRing {
        radius: control.radius
        z: 1
    }
}
