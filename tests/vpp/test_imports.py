"""Messages and polars are used without the model, and must not pay for loading it."""

import subprocess
import sys
from pathlib import Path

import vpp


def test_the_model_is_loaded_on_first_use():
    program = (
        "import sys, vpp.message; assert 'numpy' not in sys.modules;"
        "import vpp.polar; assert 'vpp.fitted' not in sys.modules;"
        "from vpp import *; assert predict([]) == []"
    )
    subprocess.run([sys.executable, "-c", program], check=True, cwd=Path(vpp.__file__).parents[1])
