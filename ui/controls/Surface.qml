import QtQuick

// A page or a dialog: what the keypad and speech need to know about the thing in front.
Item {
    // Read out when it appears, when this changes, and on the star key.
    property string spoken
    // For so long after it appears, a repeat of the last touch or key is taken for a slip.
    property int guardMs: 500

    // Enter, with nothing in focus.
    signal accepted
    // Escape, or the slash of a number pad.
    signal dismissed

    Accessible.role: Accessible.Pane
}
