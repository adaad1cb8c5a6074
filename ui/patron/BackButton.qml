import "../controls"

Button {
    iconName: "back"
    objectName: "back"
    text: qsTr("Back")
}
