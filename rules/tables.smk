rule tables:
    """Assemble the base year's table, update it to the target year, and diagnose the inputs."""
    input:
        unpack(
            session.given(
                "table",
                "imported_table",
                "supply",
                "use",
                "imported_use",
                "margins",
                "product_taxes",
                "activity",
                "accounts",
                "customs",
                "services_exports",
                "section_shares",
                "partners",
            )
        ),
        unpack(session.when(has_accounts, series=rules.series.output.series)),
        settings=session.settings(
            "tables",
            "base_year",
            "target_year",
            "unit",
            "inputs.table",
            "inputs.use",
            "classification",
            "table",
            "reconstruction",
            "update",
            "deflation",
        ),
    output:
        trade=RUN + "/tables/trade.parquet",
        base=RUN + "/tables/base.parquet",
        sectors=RUN + "/tables/sectors.parquet",
        checks=RUN + "/tables/checks.parquet",
        update_record=RUN + "/tables/update.parquet",
        flows=RUN + "/tables/flows.parquet",
        diagnosis=RUN + "/tables/diagnosis.parquet",
    log:
        RUN + "/logs/tables.log",
    threads: 1
    resources:
        mem_mb=session.memory(matrices=20, yearly=9),
    params:
        refusal=session._unrecorded(session.refusal),
    script:
        "../scripts/tables.py"
