rule ingest:
    """Read one input, and keep the file and cell of each value."""
    input:
        settings=session.settings("ingest", "inputs.{name}", "base_year"),
    output:
        cells=RUN + "/inputs/{name}.parquet",
    log:
        RUN + "/logs/ingest_{name}.log",
    threads: session.reading_threads
    resources:
        mem_mb=session.memory(raw=14),
    script:
        "../scripts/ingest.py"
