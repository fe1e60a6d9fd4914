# Snakemake reads this by itself.

# A rule's settings file changes with its config, code and raw files, so file dates say it all.
rerun-triggers: mtime
max-checksum-file-size: 0
# The Snakefile takes a lock that the system frees when a run dies, so none is left to undo.
nolock: true
rerun-incomplete: true
# One failing member of a grid must not stop the others.
keep-going: true
# The default scheduler starts a solver for every job, which takes longer than the job.
scheduler: greedy
