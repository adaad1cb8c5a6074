class RecordedAlerts(dict):
    """The standing alerts, by key."""

    def post(self, key, text):
        self[key] = text

    def clear(self, key):
        self.pop(key, None)
