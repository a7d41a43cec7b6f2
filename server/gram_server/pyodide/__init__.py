"""All that differs on Pyodide, which has no threads, no processes and no standard input."""
