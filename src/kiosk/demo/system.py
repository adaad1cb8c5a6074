"""The system that the demo library is playing."""

from kiosk.demo.call import Call
from kiosk.demo.line import Arrival
from kiosk.demo.request import Request, Strictness
from kiosk.demo.responder import Reply, respond


class System:
    strictness = Strictness.STANDARD
    speaks_loose_http = False

    def answer(self, call: Call, arrival: Arrival) -> Reply:
        return respond(call)

    def spell(self, reply: Reply, request: Request) -> bytes:
        return reply.body(request.version)
