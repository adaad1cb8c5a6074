"""The facts that backup and salvage must know of, as well as the code that keeps them."""

# Each of these two begins the name of one fact or several.
EVENT_SALT = "event_salt"
READ_AS = "events_read_as"

EVENTS_LOST_UNTIL = "events_lost_until"
# Only a station knows the time, and a copy does not know when it will be put in place.
NOT_YET_DATED = "now"

BLOCK_LIST = "block_list"
BLOCK_LIST_LOADED_AT = "block_list_loaded_at"
# The salt of the list, if it tells case apart.
CASE_SENSITIVE_LIST = "case_sensitive_list"

# While this is set, the journal notes its changes for the hub.
CHANGE_FEED = "change_feed"
# Who the station is to the hub. A backup has it, so that a new disk goes on as the same station.
HUB_TOKEN = "hub_token"
