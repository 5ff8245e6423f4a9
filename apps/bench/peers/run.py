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
        data = np.fromfile(folder / f"{k}.f64").reshape((parts, -1))
        values = data[0] + 1j * data[1] if parts == 2 else data[0]
        if not (folder / f"{k}.i32").exists():
            return values.reshape((rows, cols), order="F")
        import scipy.sparse

        starts, indices = np.split(np.fromfile(folder / f"{k}.i32", np.int32), [cols + 1])
        return scipy.sparse.csc_matrix((values, indices, starts), (rows, cols))

    return [read(k, *shape) for k, shape in enumerate(json.loads((folder / "shapes.json").read_text()))]


def measure(task, folder, repeats):
    try:
        import tasks

        work, error_of, version, *figures_of = getattr(tasks, task)(*read_matrices(folder))
    except ImportError as absent:
        return {"missing": str(absent)}
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        answer = work()
        times.append(time.perf_counter() - start)
    figures = {"figures": figures_of[0](answer)} if figures_of else {}
    return {"seconds": min(times), "error": error_of and float(error_of(answer)), "version": version, **figures}


print(json.dumps(measure(sys.argv[1], Path(sys.argv[2]), int(sys.argv[3]))))
