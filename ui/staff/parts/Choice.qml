import QtQuick
import QtQuick.Layouts

// One of a row of buttons, of which one is selected.
Command {
    Accessible.checkable: true
    Accessible.checked: selected
    Layout.fillWidth: true
    kind: "quiet"
}
