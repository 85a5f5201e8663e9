"""Gives the tests a classic session, or one over Connect if TOKENJUMP_SPARK is connect."""

import os
import socket

import pytest
from pyspark.sql import SparkSession

from tokenjump import jar_path

os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"


@pytest.fixture(scope="session")
def spark(tmp_path_factory):
    builder = (
        SparkSession.builder.config("spark.ui.enabled", "false")
        .config("spark.ui.showConsoleProgress", "false")
        .config("spark.sql.shuffle.partitions", "3")
        .config("spark.sql.warehouse.dir", str(tmp_path_factory.mktemp("warehouse")))
    )
    if os.environ.get("TOKENJUMP_SPARK") == "connect":
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        server = (
            builder.master("local[2]")
            .config("spark.plugins", "org.apache.spark.sql.connect.SparkConnectPlugin")
            .config("spark.connect.grpc.binding.address", "127.0.0.1")
            .config("spark.connect.grpc.binding.port", port)
            .getOrCreate()
        )
        from pyspark.sql.connect.session import SparkSession as RemoteSession

        os.environ["SPARK_CONNECT_MODE_ENABLED"] = "1"
        session = RemoteSession.builder.remote(f"sc://127.0.0.1:{port}").create()
        yield session
        session.stop()
        del os.environ["SPARK_CONNECT_MODE_ENABLED"]
        server.stop()
    else:
        session = builder.master("local[2]").config("spark.jars", jar_path()).getOrCreate()
        yield session
        session.stop()
