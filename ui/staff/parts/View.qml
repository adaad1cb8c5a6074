import QtQuick
import Kiosk

// A page, a sheet or the sign-in: what the root needs to know about the thing in front.
Item {
    required property StaffConsole staff
    // Its keys that no button shows.
    property string hint
    // The shortcuts that it takes with no button.
    property list<string> ownKeys: ["PgUp", "PgDown"]

    // It has come to the front, and should put the focus where typing goes.
    signal fronted
    // One of `ownKeys` that no button took.
    signal keyed(string name)
}
