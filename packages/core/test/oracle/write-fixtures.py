"""Has NumPy write every fixture in ../fixtures: python3 packages/core/test/oracle/write-fixtures.py"""

import subprocess
import sys
from pathlib import Path

here = Path(__file__).resolve()
for script in sorted(here.parent.glob("*.py")):
    if script != here:
        subprocess.run([sys.executable, "-B", script], check=True)
