"""Builds the Python package for pip (PEP 517), with the jar that Maven makes.

The package is a few files and jars to pack. Doing that here needs no package index, and keeps the
version in pom.xml alone.
"""

from __future__ import annotations

import base64
import hashlib
import io
import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).absolute().parents[2]
VERSION = ElementTree.parse(ROOT / "pom.xml").findtext("{*}version")
NAME = f"tokenjump-{VERSION}"
LICENCES = ["LICENSE", "NOTICE", *(f"licenses/{f.name}" for f in sorted(ROOT.glob("licenses/*")))]
JAR = ROOT / "target/tokenjump.jar"

# The jar leaves these to Spark. They read and write files where there is no Spark.
LIBRARIES = """
    aircompressor commons-codec commons-compress commons-io commons-lang3 hadoop-client-api
    hadoop-client-runtime jackson-annotations jackson-core jackson-databind jts-core lz4-java
    parquet-column parquet-common parquet-encoding parquet-format-structures parquet-hadoop
    parquet-jackson slf4j-api snappy-java xz zstd-jni
""".split()

METADATA = "".join(
    f"{line}\n"
    for line in [
        "Metadata-Version: 2.4",
        "Name: tokenjump",
        f"Version: {VERSION}",
        "Summary: Plans the moves from one independent set or colouring to another",
        "Requires-Python: >=3.9",
        "License-Expression: Apache-2.0 AND 0BSD AND BSD-2-Clause AND BSD-3-Clause AND MIT"
        " AND (EPL-2.0 OR LGPL-2.1-or-later) AND (EPL-1.0 OR LGPL-2.1-or-later)",
        *(f"License-File: {name}" for name in LICENCES),
        "Provides-Extra: spark",
        'Requires-Dist: pyspark>=3.5; extra == "spark"',
    ]
).encode()


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    _build_jar()
    package, info = ROOT / "src/main/python/tokenjump", f"{NAME}.dist-info"
    sources = [*sorted(package.glob("*.py")), package / "py.typed", ROOT / "conf/log4j2.properties"]
    files = {f"tokenjump/{file.name}": file.read_bytes() for file in sources}
    files |= {f"tokenjump/jars/{j.name}": j.read_bytes() for j in [JAR, *map(_library, LIBRARIES)]}
    files |= {f"{info}/licenses/{name}": (ROOT / name).read_bytes() for name in LICENCES}
    files[f"{info}/METADATA"] = METADATA
    files[f"{info}/entry_points.txt"] = b"[console_scripts]\ntokenjump = tokenjump.__main__:main\n"
    files[f"{info}/WHEEL"] = b"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
    listed = [f"{name},sha256={_digest(data)},{len(data)}\n" for name, data in files.items()]
    files[f"{info}/RECORD"] = "".join([*listed, f"{info}/RECORD,,\n"]).encode()
    wheel = Path(wheel_directory, f"{NAME}-py3-none-any.whl")
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED, compresslevel=1)
    return wheel.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    parts = ["pyproject.toml", "pom.xml", "README.md", ".mvn", "conf", "src/main", "src/build"]
    sdist = Path(sdist_directory, f"{NAME}.tar.gz")
    with tarfile.open(sdist, "w:gz") as archive:
        for name in [*parts, "src/assembly", *LICENCES]:
            archive.add(
                ROOT / name,
                f"{NAME}/{name}",
                filter=lambda entry: None if "__pycache__" in entry.name else entry,
            )
        info = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        info.size = len(METADATA)
        archive.addfile(info, io.BytesIO(METADATA))
    return sdist.name


def _build_jar() -> None:
    sources = [ROOT / "pom.xml", *ROOT.glob("src/main/java/**/*"), *ROOT.glob("src/main/res*/**/*")]
    if JAR.exists() and all(file.stat().st_mtime <= JAR.stat().st_mtime for file in sources):
        return
    maven = shutil.which("mvn")
    if maven is None:
        sys.exit("building tokenjump needs Maven and a JDK, version 17 or later; there is no mvn")
    skips = ["-Dquick", "-Dmaven.test.skip", "-Dassembly.skipAssembly", "-Dmaven.javadoc.skip"]
    command = [maven, "--batch-mode", "--quiet", *skips, "package"]
    if subprocess.call(command, cwd=ROOT, stdout=sys.stderr) != 0:
        sys.exit("Maven could not build tokenjump's jar")


def _library(name: str) -> Path:
    """A folder from an earlier build may also hold an older version."""
    return max(ROOT.glob(f"target/spark/jars/{name}-[0-9]*.jar"), key=lambda j: j.stat().st_ctime)


def _digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()


if __name__ == "__main__":
    print(Path(sys.argv[1], build_wheel(sys.argv[1])))
