rule scenarios:
    """Carry each shock through the equations and the table, with intervals."""
    input:
        unpack(
            session.when(
                has_accounts,
                series=rules.series.output.series,
                elasticities=rules.elasticities.output.elasticities,
                fits=rules.elasticities.output.fits,
            )
        ),
        settings=session.settings(
            "scenarios", "target_year", "scenarios", "bridge", "uncertainty"
        ),
        flows=rules.tables.output.flows,
        trade=rules.tables.output.trade,
    output:
        definitions=RUN + "/scenarios/definitions.parquet",
        aggregates=RUN + "/scenarios/aggregates.parquet",
        sector_effects=RUN + "/scenarios/sectors.parquet",
        indicators=RUN + "/scenarios/indicators.parquet",
        sensitivity=RUN + "/scenarios/sensitivity.parquet",
        weights=RUN + "/scenarios/weights.parquet",
        aggregate_intervals=RUN + "/scenarios/aggregate_intervals.parquet",
        sector_intervals=RUN + "/scenarios/sector_intervals.parquet",
        drivers=RUN + "/scenarios/drivers.parquet",
    log:
        RUN + "/logs/scenarios.log",
    # The longest jobs start first, so that no core idles at the end.
    priority: 2
    threads: 1
    resources:
        mem_mb=session.memory(matrices=24, batch_mb=300),
    script:
        "../scripts/scenarios.py"
