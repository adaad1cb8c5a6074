"""MARC records from lines such as `245 $aTitle$bmore`."""

import pymarc


def marc_record(*lines):
    record = pymarc.Record(force_utf8=True, leader="00000nam a2200000 a 4500")
    for line in lines:
        tag, *parts = line.split("$")
        subfields = [pymarc.Subfield(part[0], part[1:]) for part in parts]
        record.add_field(pymarc.Field(tag.strip(), [" ", " "], subfields))
    return record
