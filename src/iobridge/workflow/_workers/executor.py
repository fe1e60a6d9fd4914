"""A Snakemake executor plugin that hands each rule's script to a worker."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Any

from snakemake_interface_executor_plugins.executors.base import SubmittedJobInfo
from snakemake_interface_executor_plugins.executors.real import RealExecutor
from snakemake_interface_executor_plugins.settings import CommonSettings, ExecMode

from iobridge.workflow._workers.pool import POOL
from iobridge.workflow._workers.protocol import Named, Task

common_settings = CommonSettings(
    non_local_exec=False, implies_no_shared_fs=False, job_deploy_sources=False
)

# A job that declares more runs for so long that starting a process for it does not count.
_LARGE_MB = 1000


class Executor(RealExecutor):
    workflow: Any
    dag: Any

    def __post_init__(self) -> None:
        self._threads = ThreadPoolExecutor(self.cores)
        self._cancelled = False

    @property
    def cores(self) -> int:
        return self.workflow.resource_settings.cores

    def run_job(self, job: Any) -> None:
        self.workflow.async_run(job.prepare())
        self.report_job_submission(submitted := SubmittedJobInfo(job))
        if not job.is_script:
            self.report_job_success(submitted)
            return
        try:
            run = POOL.assign(_task(job), large=_is_large(job))
        except OSError as error:
            self.report_job_error(submitted, f"No worker could take the job: {error}")
        else:
            self._threads.submit(self._attend, submitted, run)

    def run_jobs(self, jobs: list[Any]) -> None:
        super().run_jobs(jobs)
        # A core that these jobs leave idle gets a worker ready for the later ones.
        later = {_script(job) for job in self.dag.needrun_jobs() if job.is_script}
        later -= {_script(job) for job in jobs}
        if later and not any(map(_is_large, jobs)):
            with suppress(OSError):
                POOL.prepare(min(self.cores, 2), sorted(later))

    def shutdown(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        POOL.close()

    def cancel(self) -> None:
        self._cancelled = True
        self.shutdown()

    def get_exec_mode(self) -> ExecMode:
        return ExecMode.SUBPROCESS

    def get_python_executable(self) -> str:
        raise NotImplementedError("workers get tasks, not command lines")

    def _attend(self, submitted: SubmittedJobInfo, run: Callable[[], str]) -> None:
        try:
            fault = run()
        except Exception as error:  # The scheduler would wait for ever for a job without news.
            fault = f"Its worker failed: {error}"
        if not fault:
            self.report_job_success(submitted)
        elif not self._cancelled:
            self.report_job_error(submitted, fault)


def _is_large(job: Any) -> bool:
    return bool(job.resources.get("mem_mb", 0) > _LARGE_MB)


def _script(job: Any) -> str:
    return str(Path(str(job.rule.basedir), job.rule.script or ""))


def _task(job: Any) -> Task:
    def paths(files: Any) -> Named:
        return Named(
            (name, str(each) if isinstance(each, str) else list(map(str, each)))
            for name, each in files.items()
        )

    return Task(
        script=_script(job),
        folder=str(Path.cwd()),
        rule=job.name,
        input=paths(job.input),
        output=paths(job.output),
        params=Named(job.params.items()),
        wildcards=Named(job.wildcards.items()),
        log=list(map(str, job.log)),
        threads=job.threads,
    )
