"""Run one command again and again, within limits on time and disk."""

import math
import os
import resource
import struct
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from harness import engine


class NotForking(RuntimeError):
    """The program ended without serving. One that is linked statically loads no library."""


@dataclass(frozen=True)
class Conditions:
    """`forking` is the library made from forking.cpp, if it is wanted, and `moment` its WHEN."""

    folder: Path
    environment: Mapping[str, str]
    seconds: float
    largest_file: int
    forking: Path | None
    moment: str


class Launcher:
    def __init__(self, command: Sequence[str], conditions: Conditions) -> None:
        self.command, self.conditions = command, conditions
        self.typed, self.shown = (tempfile.TemporaryFile(buffering=0) for _ in range(2))
        self.original: subprocess.Popen[bytes] | None = None
        self.greeting = 0
        if conditions.forking:
            requests, self.requests = os.pipe()
            self.replies, replies = os.pipe()
            self.original = self._start((requests, replies), {
                "LD_PRELOAD": str(conditions.forking), "LD_BIND_NOW": "1",
                "FORKING": f"{requests} {replies} {conditions.moment}"})
            os.close(requests)
            os.close(replies)
            self._reply()
            self.greeting = self.shown.tell()

    def _start(self, descriptors: Sequence[int],
               variables: Mapping[str, str]) -> subprocess.Popen[bytes]:
        given = self.conditions
        job = subprocess.Popen(self.command, cwd=given.folder, stdin=self.typed, stdout=self.shown,
                               stderr=self.shown, env={**given.environment, **variables},
                               pass_fds=descriptors)
        self._limit(job, resource.RLIMIT_FSIZE, given.largest_file)
        self._limit(job, resource.RLIMIT_CORE, 0)
        if not descriptors:
            self._limit(job, resource.RLIMIT_CPU, math.ceil(given.seconds))
        return job

    @staticmethod
    def _limit(job: subprocess.Popen[bytes], limit: int, value: int) -> None:
        resource.prlimit(job.pid, limit, (value, value))

    def _reply(self) -> int:
        reply = os.read(self.replies, 4)
        if not reply:
            self.close()
            raise NotForking(self.command[0])
        return os.waitstatus_to_exitcode(struct.unpack("i", reply)[0])

    def run(self, typed: bytes) -> engine.Run:
        for file, kept, added in ((self.typed, 0, typed), (self.shown, self.greeting, b"")):
            file.truncate(file.seek(kept))
            os.pwrite(file.fileno(), added, kept)
        if self.original:
            os.write(self.requests, bytes([round(10 * self.conditions.seconds)]))
            status = self._reply()
        else:
            status = self._start((), {}).wait()
        self.shown.seek(0)
        return engine.Run(status, self.shown.read().decode("latin-1"), "")

    def close(self) -> None:
        if self.original:
            os.close(self.requests)
            os.close(self.replies)
            self.original.wait()
        self.typed.close()
        self.shown.close()
