"""Open the page in a browser, with this Python behind it. It downloads nothing."""

from __future__ import annotations

import signal
from argparse import ArgumentParser, Namespace
from contextlib import suppress

from exactlp.cli import console
from exactlp.errors import InputError, Undecided

_USUAL_PORT = 8314
_HELP = "Only this computer can reach it. Ctrl-C stops the server."


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--port", type=int, metavar="P", help=f"by default {_USUAL_PORT}, or any free one"
    )
    parser.add_argument("--no-browser", action="store_true", help="only print the address")


def run(arguments: Namespace) -> int:
    import threading
    import webbrowser

    from exactlp.render import Document, Paragraph
    from exactlp.web.hosting.server import Server

    try:
        server = Server(_USUAL_PORT if arguments.port is None else arguments.port)
    except InputError:
        if arguments.port is not None:
            raise
        server = Server(0)
    # Ctrl-C is the way to stop a server, even while its address is still being written.
    with server, suppress(KeyboardInterrupt, Undecided):
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        if arguments.json:
            console.show_json({"url": server.url})
        else:
            console.show(Document(Paragraph(f"The page is at {server.url}"), Paragraph(_HELP)))
        if not arguments.no_browser:
            threading.Thread(target=webbrowser.open, args=[server.url], daemon=True).start()
        server.serve_forever()
    return console.ANSWERED
