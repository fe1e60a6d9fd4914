def has_accounts(config):
    return config.inputs.accounts is not None


rule series:
    """Check the accounts and put them in constant prices."""
    input:
        unpack(session.given("accounts")),
        settings=session.settings("series", "base_year", "unit", "deflation"),
    output:
        series=RUN + "/macro/series.parquet",
    log:
        RUN + "/logs/series.log",
    threads: 1
    resources:
        mem_mb=session.memory(matrices=0),
    script:
        "../scripts/series.py"
