"""The ways in which a probe ends without a verdict, and the alarm that ends one at its time limit."""
import signal
import threading
from collections.abc import Callable
from types import FrameType
from typing import Any

# Nothing else uses it, whereas test runners and users set SIGALRM.
ALARM_SIGNAL = signal.SIGRTMIN + 7
# The library's own clock starts a little later, and should be the first to end a step.
GRACE_SECONDS = 0.05


class Undecided(Exception):
    """The probe can say neither yes nor no.

    A step raises it if the LP solver fails or a cut repeats, and a probe may raise it itself. `bisect` then
    goes on with larger dilations, and counts the probe in `stats["undecided_probes"]`.
    """

    @property
    def reason(self) -> str:
        return (str(self) or "no reason was given").encode(errors="replace").decode()


class OutOfTime(BaseException):
    """The time limit of `bisect` has come. Like KeyboardInterrupt, it passes `except Exception`."""


class Alarm:
    """Raises OutOfTime in a user's code that calls no step, and so would never see the time limit.

    Only the main thread gets signals. On another one, the limit is seen at the next step or probe.
    """

    def __init__(self, seconds: float | None) -> None:
        self._seconds = seconds if threading.current_thread() is threading.main_thread() else None
        self._in_users_code = False
        self._over = threading.Event()
        self._thread = threading.Thread(target=self._ring, daemon=True)
        self._earlier_handler: Any = None

    def __enter__(self) -> "Alarm":
        if self._seconds is not None:
            self._earlier_handler = signal.signal(ALARM_SIGNAL, self._handle)
            self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        if self._seconds is not None:
            self._over.set()
            self._thread.join()
            signal.signal(ALARM_SIGNAL, self._earlier_handler or signal.SIG_IGN)

    def watch(self, probe: Callable[[Any], Any], problem: Any) -> Any:
        try:
            self._in_users_code = True
            return probe(problem)
        finally:
            self._in_users_code = False

    def _ring(self) -> None:
        wait = min((self._seconds or 0) + GRACE_SECONDS, threading.TIMEOUT_MAX)
        while not self._over.wait(wait):
            signal.pthread_kill(threading.main_thread().ident or 0, ALARM_SIGNAL)
            wait = GRACE_SECONDS

    def _handle(self, number: int, frame: FrameType | None) -> None:
        if self._in_users_code:
            self._in_users_code = False  # so that the user's own clean-up can run
            raise OutOfTime
        if callable(self._earlier_handler):  # that of a bisection around this one
            self._earlier_handler(number, frame)
