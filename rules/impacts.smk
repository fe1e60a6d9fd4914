rule impacts:
    """Type II and satellite multipliers, extraction, influence and decomposition."""
    input:
        settings=session.settings(
            "impacts", "base_year", "target_year", "impacts", "prices.wage_share"
        ),
        flows=rules.tables.output.flows,
    output:
        impact_multipliers=RUN + "/impacts/multipliers.parquet",
        extraction=RUN + "/impacts/extraction.parquet",
        influence=RUN + "/impacts/influence.parquet",
        decomposition=RUN + "/impacts/decomposition.parquet",
    log:
        RUN + "/logs/impacts.log",
    threads: 1
    resources:
        mem_mb=session.memory(matrices=27, yearly=4),
    script:
        "../scripts/impacts.py"
