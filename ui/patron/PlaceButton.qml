import Kiosk

// Leads to another function in the same visit.
Offered {
    required property Menu menu

    offered: menu.choices.includes(name)
    picture: menu.labels[name].icon
    text: menu.labels[name].text

    onClicked: menu.open(name)
}
