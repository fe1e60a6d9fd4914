"""A server on loopback that answers like the statistical services, with made-up figures."""

import json
import math
import threading
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import product
from urllib.parse import parse_qs, unquote, urlsplit


@dataclass
class Request:
    target: str
    path: str
    parameters: dict
    query: dict | None


@dataclass
class Answer:
    body: object = b""
    status: int = 200
    headers: dict = field(default_factory=dict)


class _Handler(BaseHTTPRequestHandler):
    def answer(self):
        url = urlsplit(self.path)
        sent = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        parameters = parse_qs(url.query, keep_blank_values=True)
        request = Request(self.path, unquote(url.path), parameters, json.loads(sent or "null"))
        self.server.requests.append(request)
        found = (each for part, each in self.server.routes.items() if part in request.path)
        answer = next(found, Answer(status=404))
        answer = answer(request) if callable(answer) else answer
        answer = answer if isinstance(answer, Answer) else Answer(answer)
        body = answer.body
        if not isinstance(body, bytes):
            body = body.encode() if isinstance(body, str) else json.dumps(body).encode("utf-8-sig")
        self.send_response(answer.status)
        for name, value in ({"Content-Length": len(body)} | answer.headers).items():
            if value is not None:
                self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    do_GET = do_POST = answer

    def log_message(self, *_):
        pass


class Server(ThreadingHTTPServer):
    """`routes` holds an answer, or a function of the request, by a part of the path."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.routes, self.requests = {}, []
        self.url = f"http://127.0.0.1:{self.server_port}"
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def handle_error(self, *_):
        """Clients hang up on purpose."""


def in_turn(*answers):
    """Each answer once, and the last from then on."""
    left = list(answers)
    return lambda _: left.pop(0) if left[1:] else left[0]


def pxweb(variables, figure, *, most_cells=1000, contents=None):
    """A table whose codes are positions, and whose `figure` is a function of the labels."""
    codes = {name: list(map(str, range(len(labels)))) for name, labels in variables.items()}

    def answer(request):
        if request.query is None:
            described = [
                {"code": name, "text": name, "values": codes[name], "valueTexts": labels}
                for name, labels in variables.items()
            ]
            return {"title": "Made up", "variables": described}
        asked = {each["code"]: each["selection"]["values"] for each in request.query["query"]}
        if math.prod(map(len, asked.values())) > most_cells:
            return Answer(status=403)
        measures = asked.pop(contents, ["x"])

        def cell(key, measure):
            at = dict(zip(asked, key, strict=True)) | {contents: measure}
            return str(figure(*(labels[int(at[name])] for name, labels in variables.items())))

        columns = [{"code": name, "text": name, "type": "d"} for name in asked]
        columns += [{"code": each, "text": each, "type": "c"} for each in measures]
        rows = [
            {"key": key, "values": [cell(key, each) for each in measures]}
            for key in product(*asked.values())
        ]
        return {"columns": columns, "comments": [], "data": rows}

    return answer


def world_bank(series, per_page=4):
    """`series` holds each indicator's figures by year."""

    def answer(request):
        code, page = request.path.rpartition("/")[2], int(request.parameters["page"][0])
        if code not in series:
            return [{"message": [{"id": "120", "key": "Invalid value", "value": "Not valid"}]}]
        labels = {
            "indicator": {"id": code, "value": code},
            "country": {"id": "X", "value": "Xland"},
        }
        records = [labels | {"date": str(y), "value": value} for y, value in series[code].items()]
        pages = math.ceil(len(records) / per_page)
        heading = {"page": page, "pages": pages, "per_page": per_page, "total": len(records)}
        return [heading, records[::-1][(page - 1) * per_page : page * per_page] or None]

    return answer


def eurostat(values, **labels):
    """A dataset in JSON-stat, with each dimension's labels by code."""
    return {
        "version": "2.0",
        "class": "dataset",
        "value": dict(enumerate(values)),
        "id": list(labels),
        "size": list(map(len, labels.values())),
        "dimension": {
            name: {"category": {"index": {code: i for i, code in enumerate(each)}, "label": each}}
            for name, each in labels.items()
        },
    }
