from iobridge.store.recorded_config import RESULT_KEYS

DOCUMENTS = [
    path
    for name in ("report", "workbook", "brief")
    if rules.has(name)
    for path in getattr(rules, name).output
]


rule finish:
    """Write the summary and the manifest of a complete run, and keep a copy of it."""
    input:
        unpack(session.artefacts()),
        documents=DOCUMENTS,
        settings=session.settings("finish", *RESULT_KEYS, "runs"),
    output:
        summary=RUN + "/summary.txt",
        manifest=RUN + "/manifest.json",
    log:
        RUN + "/logs/finish.log",
    threads: 1
    resources:
        mem_mb=session.memory(matrices=0),
    params:
        config=session._unrecorded(lambda wildcards: session.batch._written[wildcards.run]),
    script:
        "../scripts/finish.py"
