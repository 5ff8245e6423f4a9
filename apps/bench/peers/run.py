"""usage: run.py TASK FOLDER REPEATS

Times one task of tasks.py on the matrices in FOLDER, and prints one JSON object.
"""
import json
import sys
import time
from pathlib import Path


def read_matrices(folder):
    import numpy as np

    def read(k, rows, cols, parts):
        data = np.fromfile(folder / f"{k}.f64").reshape((rows, cols, parts), order="F")
        return data[..., 0] + 1j * data[..., 1] if parts == 2 else data[..., 0]

    return [read(k, *shape) for k, shape in enumerate(json.loads((folder / "shapes.json").read_text()))]


def measure(task, folder, repeats):
    try:
        import tasks

        work, error_of, version = getattr(tasks, task)(*read_matrices(folder))
    except ImportError as absent:
        return {"missing": str(absent)}
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        answer = work()
        times.append(time.perf_counter() - start)
    return {"seconds": min(times), "error": error_of and float(error_of(answer)), "version": version}


print(json.dumps(measure(sys.argv[1], Path(sys.argv[2]), int(sys.argv[3]))))
