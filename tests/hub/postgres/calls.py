from kiosk.hub.database import Publication, Record


def join(hub, token, name=None, after=None, sizes=(10,)):
    """Publishes a record of each size."""
    records = [Record(token, b"k%d" % n, n, None, bytes(size)) for n, size in enumerate(sizes, 1)]
    return hub.publish(Publication(token, name or token, after, len(records), b"", records))


def names(hub):
    return sorted(member.name for member in hub.members("nobody"))


def every_call(hub):
    return [
        hub.now,
        lambda: hub.members("a"),
        lambda: join(hub, "z"),
        lambda: join(hub, "a", after=1),
        lambda: hub.records({"a": 0}, 9),
        lambda: hub.missing("a", [b"k1"]),
        lambda: hub.expire("a", [b"k1"], 0),
        lambda: hub.prune([]),
        lambda: hub.claim_backlog("a", "z", 0),
        lambda: hub.remove("a"),
    ]
