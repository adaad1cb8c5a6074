import QtQuick
import Kiosk
import "parts"

// The line at the foot: what was just said, or else what staff must not forget, or else a hint.
Note {
    required property StaffConsole staff
    property string hint
    readonly property bool hasNews: staff.lock.locking_soon || staff.shift.notice !== ""
    readonly property var said: {
        const status = staff.status;
        if (staff.lock.locking_soon)
            return ["The station is about to lock. Touch it or press a key to go on.", "warn"];
        if (staff.shift.notice && (staff.shift.notice_tone === "bad" || !status.disk_failing))
            return [staff.shift.notice, staff.shift.notice_tone];
        if (status.disk_failing)
            return ["The disk is failing, so nothing can be recorded. Use paper until it is fixed.", "bad"];
        if (status.out_of_service)
            return ["Out of service: patrons cannot use this station. The switch is in Health.", "warn"];
        if (!status.online)
            return [`${status.connection}. Carry on: everything is recorded here, and sent later.`, "warn"];
        return [hint, "plain"];
    }

    objectName: "notice"
    text: said[0]
    tone: said[1]
}
