rule workbook:
    """Write the results as one Excel workbook, with the models in live formulas."""
    input:
        unpack(session.artefacts()),
        unpack(
            session.when(
                has_accounts,
                series=rules.series.output.series,
                elasticities=rules.elasticities.output.elasticities,
            )
        ),
        settings=session.settings(
            "workbook", "name", "title", "target_year", "scenarios", "bridge", "classification"
        ),
        sectors=rules.tables.output.sectors,
        flows=rules.tables.output.flows,
        trade=rules.tables.output.trade,
    output:
        workbook=RUN + "/workbook.xlsx",
    log:
        RUN + "/logs/workbook.log",
    threads: 1
    resources:
        mem_mb=session.memory(matrices=10, batch_mb=150),
    script:
        "../scripts/workbook.py"
