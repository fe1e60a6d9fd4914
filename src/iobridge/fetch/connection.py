"""Requests that are bounded in time, in size and in how often they are repeated."""

import json
import os
import ssl
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from functools import cache
from time import monotonic, sleep
from typing import Any

import httpx
import truststore

from iobridge import __version__
from iobridge.config.sources import Download
from iobridge.errors import InputError

_WAITS = (1, 3, 9)
_LONGEST_WAIT = 120
# PxWeb names no time with its 429, and by default counts calls over ten seconds.
_RATE_WINDOW = 10
_PASSING_FAULTS = {408, 429, 500, 502, 503, 504}
_TIMEOUTS_PER_REPLY = 10
_PROXY_LOGIN = (
    "your office's proxy asks for a name and a password (407). Set HTTPS_PROXY to "
    "http://NAME:PASSWORD@HOST:PORT, writing @ as %40 within them. If it takes only the Windows "
    "login, ask your IT staff to let this address through."
)


@dataclass(frozen=True)
class Reply:
    url: str
    query: Any
    status: int
    content: bytes
    retry_after: str | None = None

    def refusal(self) -> InputError:
        if self.status == httpx.codes.PROXY_AUTHENTICATION_REQUIRED:
            return InputError(f"{self.url}: {_PROXY_LOGIN}")
        passing = self.status in _PASSING_FAULTS
        return InputError(
            f"{self.url} answered {self.status} {httpx.codes.get_reason_phrase(self.status)}. "
            + ("Try again later." if passing else "Check the address in a browser.")
        )

    def checked(self) -> "Reply":
        if self.status != httpx.codes.OK:
            raise self.refusal()
        return self

    def json(self) -> Any:
        try:
            return json.loads(self.content)
        except ValueError:
            self.checked()
            page = self.content.lstrip(b"\xef\xbb\xbf \r\n\t").startswith(b"<")
            raise InputError(
                f"{self.url} sent {'a web page' if page else 'a damaged or partial reply'} in "
                "place of data. Check that this is the API's address, or try again later."
            ) from None


@dataclass
class Connection:
    """The requests for one source. `replies` gathers those that succeeded, as they came."""

    client: httpx.Client
    source: Download
    replies: list[Reply] = field(default_factory=list)

    def ask(self, url: str | httpx.URL, query: Any = None) -> Reply:
        """GET, or POST a `query`. A fault that may pass is tried again; other statuses return."""
        for wait in _WAITS:
            try:
                reply = self._send(url, query)
            except (httpx.TimeoutException, httpx.NetworkError, httpx.RemoteProtocolError):
                self.pause(wait)
                continue
            if reply.status not in _PASSING_FAULTS:
                return reply
            self.pause(_wait_after(reply, wait))
        return self._send(url, query)

    def pause(self, seconds: float) -> None:
        sleep(min(seconds, _LONGEST_WAIT))

    def _send(self, url: str | httpx.URL, query: Any) -> Reply:
        method = "GET" if query is None else "POST"
        with self.client.stream(method, url, json=query) as response:
            content, retry_after = self._body(response), response.headers.get("Retry-After")
        reply = Reply(str(response.url), query, response.status_code, content, retry_after)
        if reply.status == httpx.codes.OK:
            self.replies.append(reply)
        return reply

    def _body(self, response: httpx.Response) -> bytes:
        seconds = _TIMEOUTS_PER_REPLY * self.source.timeout
        deadline = monotonic() + seconds
        room = self.source.max_megabytes * 1e6 - sum(len(each.content) for each in self.replies)
        body = bytearray()
        for chunk in response.iter_bytes():
            body += chunk
            if len(body) > room:
                raise InputError(
                    f"the download is larger than {self.source.max_megabytes:g} MB. Ask for "
                    "less, or raise max_megabytes."
                )
            if monotonic() > deadline:
                raise InputError(f"the reply had not ended after {seconds:g} s. Raise timeout.")
        return bytes(body)


@contextmanager
def connect(source: Download) -> Iterator[Connection]:
    """Proxies come from the environment or the system. Any failure is an `InputError`."""
    # Unpacked, a reply that is cut short could no longer be told from a whole one.
    headers = {"User-Agent": f"iobridge/{__version__}", "Accept-Encoding": "identity"}
    try:
        trusted = _trusted(*(os.environ.get(f"SSL_CERT_{each}") for each in ("FILE", "DIR")))
        client = httpx.Client(
            headers=headers, timeout=source.timeout, follow_redirects=True, verify=trusted
        )
    except (ImportError, OSError, ValueError, httpx.InvalidURL) as error:
        raise InputError(
            f"no connection can be set up ({error}). Check the environment's HTTPS_PROXY, "
            "ALL_PROXY and SSL_CERT_FILE."
        ) from None
    try:
        with client:
            yield Connection(client, source)
    except (httpx.HTTPError, httpx.InvalidURL, UnicodeError) as error:
        raise InputError(f"{source.url}: {_failure(error, source)}") from None


@cache
def _trusted(file: str | None, folder: str | None) -> ssl.SSLContext:
    """The system's certificates, which include those of an office that inspects its traffic."""
    context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    if file or folder:
        context.load_verify_locations(file or None, folder or None)
    return context


def _failure(error: Exception, source: Download) -> str:
    if isinstance(error, httpx.TimeoutException):
        return f"no answer came in {source.timeout:g} s. Try again later, or raise timeout."
    if isinstance(error, httpx.RemoteProtocolError | httpx.ReadError | httpx.DecodingError):
        return "the reply was cut short. Try again later."
    if isinstance(error, httpx.ProxyError) and str(error).startswith("407"):
        return _PROXY_LOGIN
    # Each system words this in its own way.
    if "certificate" in str(error).casefold():
        return (
            f"this computer does not trust the server's certificate ({error}). If your office has "
            "one of its own, have it installed, or name its file in SSL_CERT_FILE."
        )
    return f"it cannot be reached ({error}). Check the address, the network and any proxy."


def _wait_after(reply: Reply, usual: float) -> float:
    asked = _seconds(reply.retry_after or "")
    if asked is None:
        return max(usual, _RATE_WINDOW) if reply.status == httpx.codes.TOO_MANY_REQUESTS else usual
    if asked > _LONGEST_WAIT:
        raise InputError(f"{reply.url} asks for a pause of {asked:,.0f} s. Try again after that.")
    return max(asked, usual)


def _seconds(retry_after: str) -> float | None:
    """The header holds a number of seconds, or a date."""
    if retry_after.isdecimal():
        return float(retry_after)
    try:
        return (parsedate_to_datetime(retry_after) - datetime.now(UTC)).total_seconds()
    except (TypeError, ValueError):
        return None
