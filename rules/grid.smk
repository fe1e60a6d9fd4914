rule grid:
    """Gather the main results of a grid's members."""
    input:
        members=expand(rules.finish.output.summary, run=session.configs),
        plan=session.batch.plan.as_posix(),
    output:
        gathered=session.batch.gathered.as_posix(),
        summary=session.batch.summary.as_posix(),
    log:
        session.batch.plan.with_suffix(".log").as_posix(),
    localrule: True
    threads: 1
    resources:
        mem_mb=400 + 10 * len(session.configs),
    script:
        "../scripts/grid.py"
