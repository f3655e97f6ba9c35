"""Answers each line of standard input, a JSON string of functional syntax, with FaCT++'s taxonomy as JSON.

It does what tools/reference does, without starting Python for each ontology. Arguments: the tools' folder, a time limit.
"""

import json
import subprocess
import sys
import tempfile

sys.dont_write_bytecode = True
sys.path.insert(0, sys.argv[1])
import peers  # noqa: E402

for line in sys.stdin:
    with tempfile.NamedTemporaryFile("w", suffix=".ofn") as source:
        source.write(json.loads(line))
        source.flush()
        try:
            reply = "".join(fact + "\n" for fact in peers.factpp(source.name, float(sys.argv[2])))
        except (subprocess.SubprocessError, RecursionError):
            reply = None
    print(json.dumps(reply), flush=True)
