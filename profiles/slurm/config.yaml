# Sends each job to Slurm. See docs/many-runs.md. The rules state their own threads and memory.
executor: slurm
jobs: 100
# A shared file system may take a while to show a job's files on another node.
latency-wait: 60
# Most jobs take seconds, and the plugin would first look after 40.
slurm-init-seconds-before-status-checks: 5
default-resources:
  runtime: 30  # minutes
  # slurm_account: mine
  # slurm_partition: short
