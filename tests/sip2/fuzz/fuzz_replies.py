"""Fuzzes everything that reads a SIP2 server's bytes. It needs `pip install atheris`.

python -m tests.sip2.fuzz.fuzz_replies CORPUS_DIR [SEED_DIR...] -max_total_time=180
"""

import sys

import atheris

with atheris.instrument_imports(include=["kiosk.sip2"]):
    from tests.support.sip2_reader import read_everything

if __name__ == "__main__":
    atheris.Setup(sys.argv, read_everything)
    atheris.Fuzz()
