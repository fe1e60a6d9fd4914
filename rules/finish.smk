rule finish:
    """Write the summary of a complete run."""
    input:
        unpack(session.artefacts()),
        settings=session.settings("finish", "name", "title", "target_year"),
    output:
        summary=RUN + "/summary.txt",
    log:
        RUN + "/logs/finish.log",
    threads: 1
    resources:
        mem_mb=session.memory(matrices=0),
    script:
        "../scripts/finish.py"
