from iobridge.store.recorded_config import RESULT_KEYS


rule report:
    """Write the report, with its what-if panel, and the brief in two forms."""
    input:
        unpack(session.artefacts()),
        # Whatever changes a result changes the report too.
        settings=session.settings("report", *RESULT_KEYS),
    output:
        report=RUN + "/report.html",
        brief_html=RUN + "/brief.html",
        brief_docx=RUN + "/brief.docx",
    log:
        RUN + "/logs/report.log",
    threads: 1
    resources:
        mem_mb=session.memory(matrices=26, batch_mb=150),
    script:
        "../scripts/report.py"
