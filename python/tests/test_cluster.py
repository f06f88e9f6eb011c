"""The cluster profile, through a real Thrift server on 127.0.0.1."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import pytest

from books import OWN_TABLES, dbt, load_own_tables

pytestmark = pytest.mark.spark
HOST = "127.0.0.1"
SERVER = "org.apache.spark.sql.hive.thriftserver.HiveThriftServer2"
ON_CLUSTER = ("--target", "cluster", *OWN_TABLES)
SERVER_OPTIONS = {
    # The lax mode, in which Spark gives null for a cast that fails.
    "spark.sql.ansi.enabled": "false",
    "spark.driver.host": HOST,
    "spark.driver.bindAddress": HOST,
    "spark.driver.memory": "2g",
    "spark.log.level": "WARN",
    "spark.sql.session.timeZone": "Asia/Kolkata",
    "spark.sql.shuffle.partitions": 2,
    "spark.ui.enabled": "false",
}


def wait_for(server, port, log):
    for _ in range(300):
        assert server.poll() is None, log.read_text()[-5000:]
        with socket.socket() as probe:
            if probe.connect_ex((HOST, port)) == 0:
                return
        time.sleep(1)
    pytest.fail(f"The Thrift server did not start:\n{log.read_text()[-5000:]}")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("cluster")


@pytest.fixture(scope="module")
def cluster(folder):
    """A cursor on the server that the profile points at."""
    from pyhive import hive

    with socket.create_server((HOST, 0)) as free:
        port = free.getsockname()[1]
    tools = Path(sys.executable).parent
    command = [tools / "spark-submit", "--master", "local[2]", "--class", SERVER]
    command += [f"--conf={name}={value}" for name, value in SERVER_OPTIONS.items()]
    command += ["spark-internal", "--hiveconf", f"hive.server2.thrift.bind.host={HOST}"]
    command += ["--hiveconf", f"hive.server2.thrift.port={port}"]
    command += ["--hiveconf", "hive.server2.logging.operation.enabled=false"]
    environment = os.environ | {"SPARK_LOCAL_IP": HOST, "PYSPARK_PYTHON": sys.executable}
    with (
        (folder / "server.log").open("w") as log,
        subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log) as server,
        pytest.MonkeyPatch.context() as patch,
    ):
        try:
            wait_for(server, port, folder / "server.log")
            patch.setenv("DAYEND_SPARK_HOST", HOST)
            patch.setenv("DAYEND_SPARK_PORT", str(port))
            patch.setenv("DAYEND_SPARK_SCHEMA", "dayend")
            yield hive.connect(HOST, port).cursor()
        finally:
            server.kill()


@pytest.fixture(scope="module")
def built(cluster, tmp_path_factory):
    """A first run on the cluster. Tests then change the book, and build again only the models that they are about."""
    folder = tmp_path_factory.mktemp("dbt")
    load_own_tables(cluster, dues="select 'L1' facility_id, '2021-03-31' due_date, 1000 amount")
    before_seeds = dbt(folder, "run", *ON_CLUSTER, expect=2)
    dbt(folder, "seed", *ON_CLUSTER)
    dbt(folder, "run", *ON_CLUSTER, "--select", "+fct_facility_daily")
    cluster.execute("select cast(min(calendar_date) as string) from dayend.fct_facility_daily where status = 'NPA'")
    return SimpleNamespace(folder=folder, before_seeds=before_seeds, first_npa_day=cluster.fetchall())


@pytest.fixture
def without_contract_table(cluster, built, folder):
    """Spark may leave the folder of a table that failed, and then refuses to make that table again."""
    cluster.execute("drop table if exists dayend_staging.stg_check_contract")
    shutil.rmtree(folder / "spark-warehouse" / "dayend_staging.db" / "stg_check_contract", ignore_errors=True)


def failure_of(built, *models):
    return dbt(built.folder, "run", *ON_CLUSTER, "--cache-selected-only", "--select", *models, expect=1)


def test_the_cluster_profile_runs_on_a_lenders_own_tables(built):
    assert "Run `dbt seed` first" in built.before_seeds
    # RBI's illustration of 12 November 2021: a due of 31 March 2021 left unpaid makes the loan NPA on 29 June.
    assert built.first_npa_day == [("2021-06-29",)]


def test_a_text_date_is_read_exactly_or_is_an_error(cluster, built):
    from pyhive.exc import OperationalError

    credit = "select 'L1' facility_id, 1000 amount, '{0}' credit_date, '{0}' reversed_on"
    load_own_tables(cluster, credits=credit.format("2021-06-29 20:00:00Z"))
    dbt(built.folder, "run", *ON_CLUSTER, "--cache-selected-only", "--select", "+stg_ledger")
    # 20:00 UTC is 01:30 the next morning in India.
    cluster.execute("select cast(entry_date as string), cast(reversed_on as string) from dayend_staging.stg_ledger")
    assert cluster.fetchall() == [("2021-06-30", "2021-06-30")]

    # Spark's own cast makes the first two blank, and finds a day in the rest: 44376 is 1 January of that year.
    for text in ("02/04/2021", "2021-02-30", "44376", "2021-06", "20:00:00", "2021-06-29 08:00:00 PM"):
        cluster.execute(f"insert overwrite raw.credits {credit.format(text)}")
        for staged, given in (("entry_date", "credit_date"), ("reversed_on", "reversed_on")):
            with pytest.raises(OperationalError, match=f"credits.{given} is not a date in the form YYYY-MM-DD: {text}"):
                cluster.execute(f"select {staged} from dayend_staging.stg_ledger")


@pytest.mark.usefixtures("without_contract_table")
def test_a_number_is_not_taken_for_seconds_since_1970(cluster, built):
    load_own_tables(cluster, credits="select 'L1' facility_id, 20210629 credit_date, 1000 amount")
    printed = failure_of(built, "+stg_check_contract")
    assert "credits.credit_date is not a date in the form YYYY-MM-DD: 20210629" in printed


@pytest.mark.usefixtures("without_contract_table")
def test_an_amount_that_spark_cannot_read_is_an_error_not_a_blank(cluster, built):
    load_own_tables(cluster, credits="select 'L1' facility_id, '2021-03-31' credit_date, '1,000' amount")
    printed = failure_of(built, "+stg_check_contract")
    assert re.search(r"credits\.amount does not fit the type decimal\(18, ?2\): 1,000", printed)


def test_a_balance_too_large_to_hold_is_an_error_not_a_blank(cluster, built):
    # 2,000 times 9 x 10^12 has 17 digits, and an amount holds 16.
    drawals = "select 'L1' facility_id, '2021-01-01' disbursed_on, 9000000000000 amount from range(2000)"
    load_own_tables(cluster, disbursements=drawals)
    printed = failure_of(built, "stg_ledger", "int_ledger_days")
    assert "An amount does not fit the type decimal(18, 2): 18000000000000000" in printed
