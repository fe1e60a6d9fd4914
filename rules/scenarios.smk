rule scenarios:
    """Answer each scenario by every method, with intervals and the matrix of responses."""
    input:
        unpack(
            session.when(
                has_accounts,
                series=rules.series.output.series,
                elasticities=rules.elasticities.output.elasticities,
                fits=rules.elasticities.output.fits,
            )
        ),
        unpack(session.given("activity", "customs", "partners")),
        settings=session.settings(
            "scenarios",
            "target_year",
            "scenarios",
            "behaviour",
            "bridge",
            "uncertainty",
            "estimation",
            "classification",
            "reconstruction",
            "prices.wage_share",
        ),
        sectors=rules.tables.output.sectors,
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
        outcomes=RUN + "/scenarios/outcomes.parquet",
        sector_outcomes=RUN + "/scenarios/sector_outcomes.parquet",
        channels=RUN + "/scenarios/channels.parquet",
        outcome_channels=RUN + "/scenarios/outcome_channels.parquet",
        behaviour=RUN + "/scenarios/behaviour.parquet",
        responses=RUN + "/scenarios/responses.parquet",
        shocks=RUN + "/scenarios/shocks.parquet",
        baseline=RUN + "/scenarios/baseline.parquet",
    log:
        RUN + "/logs/scenarios.log",
    # The longest jobs start first, so that no core idles at the end.
    priority: 2
    threads: 1
    resources:
        mem_mb=session.memory(matrices=28, batch_mb=700),
    script:
        "../scripts/scenarios.py"
