"""The Java process of Spark's driver: its settings, its start and its end."""

from __future__ import annotations

import logging
import os
import re
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import pyspark
from py4j.protocol import Py4JError
from pyspark import SparkContext
from pyspark.errors import PySparkException
from pyspark.sql import SparkSession

from metalogic.errors import EngineError

_LOOPBACK = "127.0.0.1"
_ON_THIS_MACHINE = re.compile(r"local\b.*|spark://(?:127\.0\.0\.1|localhost):\d+")
_HEAP_SHARE = 0.7
_LEAST_HEAP = 512 << 20
_SETTINGS = {
    "spark.app.name": "metalogic",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    # With it, executors ask the driver for each class that generated code names.
    "spark.sql.artifact.isolation.enabled": "false",
    "spark.sql.catalogImplementation": "in-memory",
    "spark.sql.constraintPropagation.enabled": "false",
    "spark.sql.session.timeZone": "UTC",
    "spark.sql.sources.parallelPartitionDiscovery.threshold": "100000",
    "spark.hadoop.mapreduce.fileoutputcommitter.marksuccessfuljobs": "false",
    # Without Hadoop's checksum files, and its call of chmod for each of them.
    "spark.hadoop.fs.file.impl": "org.apache.hadoop.fs.RawLocalFileSystem",
}


class Driver:
    """On one machine it listens on the loopback address only. It ends when this process does."""

    _is_running = False

    def __init__(self, scratch: Path, memory: float | None, master: str | None) -> None:
        if Driver._is_running or SparkContext._active_spark_context:
            raise EngineError("this process already runs Spark", hint="Close what uses it first.")
        master = master or "local[*]"
        self.has_executors = master.partition("[")[0] != "local"
        settings = _SETTINGS | {"spark.master": master, "spark.sql.warehouse.dir": str(scratch / "warehouse")}
        environment = {}
        if _ON_THIS_MACHINE.fullmatch(master):
            settings |= _local_settings(scratch, memory)
            environment = _local_environment()
        elif memory:
            settings["spark.executor.memory"] = _heap(memory)
        builder = SparkSession.Builder().config(map=dict(settings))
        log = scratch / "spark.log"
        Driver._is_running = True
        logging.root.addFilter(_is_not_of_py4j)
        try:
            with _environment(environment), _output_to(log), _own_ctrl_c():
                self.session = builder.getOrCreate()
        except BaseException as error:
            self.stop()
            if not isinstance(error, Py4JError | PySparkException):
                raise
            said = re.findall(r"(?m)(?:Exception|Error|ERROR \w+): (.+)", log.read_text(errors="replace"))
            cause = said[0] if said else "its Java process ended"
            raise EngineError(f"Spark could not start on {master}: {cause}") from None
        self._java: Any = self.session._jvm
        self._hadoop = self.session._jsc.hadoopConfiguration()

    def rows_in(self, file: Path) -> int:
        """The count in a Parquet file's footer, which takes no job."""
        parquet = self._java.org.apache.parquet.hadoop
        path = self._java.org.apache.hadoop.fs.Path(f"file://{file}")
        reader = parquet.ParquetFileReader.open(parquet.util.HadoopInputFile.fromPath(path, self._hadoop))
        try:
            return int(reader.getRecordCount())
        finally:
            reader.close()

    def stop(self) -> None:
        """pyspark would keep the process, with the memory and the folders of its first session."""
        gateway: Any = SparkContext._gateway
        with suppress(Py4JError, ConnectionError):
            if hasattr(self, "session"):
                self.session.stop()
        SparkContext._gateway = SparkContext._jvm = SparkContext._active_spark_context = None
        SparkSession._instantiatedSession = SparkSession._activeSession = None
        Driver._is_running = False
        if gateway:
            gateway.shutdown()
            gateway.proc.stdin.close()
            try:
                gateway.proc.wait(20)
            except subprocess.TimeoutExpired:
                gateway.proc.kill()
                gateway.proc.wait()
        logging.root.removeFilter(_is_not_of_py4j)


def _is_not_of_py4j(record: logging.LogRecord) -> bool:
    """It logs a traceback for each error that it also raises."""
    return Path(record.pathname).parent.name != "py4j"


@contextmanager
def _own_ctrl_c() -> Iterator[None]:
    """pyspark puts in a handler that outlives its session."""
    handler = signal.getsignal(signal.SIGINT)
    try:
        yield
    finally:
        if handler is not None and signal.getsignal(signal.SIGINT) is not handler:
            signal.signal(signal.SIGINT, handler)


def _local_settings(scratch: Path, memory: float | None) -> dict[str, str]:
    quarter = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 4
    return {
        "spark.driver.host": _LOOPBACK,
        "spark.driver.bindAddress": _LOOPBACK,
        "spark.executorEnv.SPARK_LOCAL_IP": _LOOPBACK,
        "spark.driver.memory": _heap(memory or quarter),
        "spark.local.dir": str(scratch / "spilled"),
        "spark.sql.shuffle.partitions": str(4 * (os.cpu_count() or 1)),
    }


def _local_environment() -> dict[str, str]:
    """The last two are for `local-cluster`, which starts its executors from Spark's own folder."""
    home = Path(os.environ.get("SPARK_HOME") or Path(pyspark.__file__).parent)
    scala = next((jar.name.split("-")[2].rsplit(".", 2)[0] for jar in home.glob("jars/scala-library-*")), "")
    return {
        "SPARK_LOCAL_IP": _LOOPBACK,
        "SPARK_LOCAL_HOSTNAME": _LOOPBACK,
        "SPARK_HOME": str(home),
        "SPARK_SCALA_VERSION": scala,
    }


def _heap(memory: float) -> str:
    return f"{int(max(memory * _HEAP_SHARE, _LEAST_HEAP)) >> 20}m"


@contextmanager
def _environment(values: dict[str, str]) -> Iterator[None]:
    values = {"PYSPARK_PYTHON": sys.executable, "PYSPARK_DRIVER_PYTHON": sys.executable} | values
    before = {name: os.environ.get(name) for name in values}
    os.environ.update(values)
    try:
        yield
    finally:
        for name, value in before.items():
            if value is None:
                del os.environ[name]
            else:
                os.environ[name] = value


@contextmanager
def _output_to(log: Path) -> Iterator[None]:
    """A process that starts meanwhile writes to the log for good, and not among the results."""
    kept = {number: os.dup(number) for number in (1, 2)}
    try:
        with log.open("ab") as file:
            for number in kept:
                os.dup2(file.fileno(), number)
        yield
    finally:
        for number, copy in kept.items():
            os.dup2(copy, number)
            os.close(copy)
