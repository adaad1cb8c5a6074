<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="en">
<context>
    <name>IdleDialog</name>
    <message numerus="yes">
        <source>To protect your privacy, this screen clears in %n second(s).</source>
        <translation>
            <numerusform>To protect your privacy, this screen clears in %n second.</numerusform>
            <numerusform>To protect your privacy, this screen clears in %n seconds.</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>Words</name>
    <message numerus="yes">
        <source>%n character(s) typed</source>
        <translation>
            <numerusform>%n character typed</numerusform>
            <numerusform>%n characters typed</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) not placed</source>
        <translation>
            <numerusform>%n hold not placed</numerusform>
            <numerusform>%n holds not placed</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) requested</source>
        <translation>
            <numerusform>%n hold requested</numerusform>
            <numerusform>%n holds requested</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s)</source>
        <translation>
            <numerusform>%n item</numerusform>
            <numerusform>%n items</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) borrowed</source>
        <translation>
            <numerusform>%n item borrowed</numerusform>
            <numerusform>%n items borrowed</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) not borrowed</source>
        <translation>
            <numerusform>%n item not borrowed</numerusform>
            <numerusform>%n items not borrowed</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) not renewed</source>
        <translation>
            <numerusform>%n item not renewed</numerusform>
            <numerusform>%n items not renewed</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) not returned</source>
        <translation>
            <numerusform>%n item not returned</numerusform>
            <numerusform>%n items not returned</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) renewed</source>
        <translation>
            <numerusform>%n item renewed</numerusform>
            <numerusform>%n items renewed</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) returned</source>
        <translation>
            <numerusform>%n item returned</numerusform>
            <numerusform>%n items returned</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n renewal(s) requested</source>
        <translation>
            <numerusform>%n renewal requested</numerusform>
            <numerusform>%n renewals requested</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Did you just return %n item(s)?</source>
        <translation>
            <numerusform>Did you just return %n item?</numerusform>
            <numerusform>Did you just return %n items?</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Due in %n day(s), on {day}</source>
        <translation>
            <numerusform>Due in %n day, on {day}</numerusform>
            <numerusform>Due in %n days, on {day}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Last try. A wrong PIN will lock this card here for %n minute(s).</source>
        <translation>
            <numerusform>Last try. A wrong PIN will lock this card here for %n minute.</numerusform>
            <numerusform>Last try. A wrong PIN will lock this card here for %n minutes.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Too many wrong tries. Try again in %n minute(s), or ask at the desk.</source>
        <translation>
            <numerusform>Too many wrong tries. Try again in %n minute, or ask at the desk.</numerusform>
            <numerusform>Too many wrong tries. Try again in %n minutes, or ask at the desk.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>You have %n hold(s) ready to collect.</source>
        <translation>
            <numerusform>You have %n hold ready to collect.</numerusform>
            <numerusform>You have %n holds ready to collect.</numerusform>
        </translation>
    </message>
</context>
</TS>
