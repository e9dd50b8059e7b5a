import errno
import os
import signal
import socket
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import connections

from ghgportal.accounts.demo import demo_people, give_password, holds_real_people
from ghgportal.management.demo import load_demo
from ghgportal.management.installation import first_admin_lines
from ghgportal.management.processes import run_portal
from ghgportal.management.waiting import prepare_when_possible

HOST = "127.0.0.1"


class Command(BaseCommand):
    help = "Prepare the database, load the shipped factors, and serve the portal with its job worker."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.allow_abbrev = False  # cli.py looks for "--demo" as written, before the settings load.
        parser.add_argument("--demo", action="store_true", help="add demo accounts and illustrative projects")
        parser.add_argument("--port", type=int, default=8000, help="8000 unless given; 0 takes any free port")

    def handle(self, *args: Any, demo: bool, port: int, **options: Any) -> None:
        try:
            with listen(port) as listener:
                signal.signal(signal.SIGTERM, signal.default_int_handler)
                self.say(f"Preparing the portal in {settings.DATA_DIR}")
                prepare_when_possible(listener)
                _host, bound_port = listener.getsockname()
                address = f"http://{HOST}:{bound_port}"
                os.environ["GHGPORTAL_LISTENING_AT"] = address
                lines = sign_ins() if demo else []
                lines += first_admin_lines(settings.PUBLIC_URL or address)
                lines += ["", f"The portal is at {address}/ (Ctrl+C stops it)"]
                connections.close_all()
                run_portal(listener, on_start=lambda: self.say("\n".join(lines)))
        except KeyboardInterrupt:
            pass  # Stopped while preparing; the next start carries on.
        self.say("Stopped.")

    def say(self, text: str) -> None:
        self.stdout.write(text)
        self.stdout.flush()


def listen(port: int) -> socket.socket:
    """Takes the port before any other work. Visitors queue on it until the server is up."""
    if not 0 <= port <= 65535:
        raise CommandError(f"--port must be between 0 and 65535, not {port}.")
    try:
        return socket.create_server((HOST, port))
    except OSError as error:
        cause = "is already in use" if error.errno == errno.EADDRINUSE else f"cannot be used ({error.strerror})"
        raise CommandError(f"Port {port} {cause}. Choose another with --port.") from error


def sign_ins() -> list[str]:
    """Loads the demo, and gives the lines that say how to sign in to it."""
    # If someone has added a real person to a demo, it still starts, but nothing more is loaded.
    people = demo_people() if holds_real_people() else load_demo()
    if not people:
        raise CommandError(
            "This installation holds real people, so it gets no demo accounts. Start it without --demo, "
            "or give the demo a folder of its own with GHGPORTAL_DATA_DIR and no DATABASE_URL."
        )
    lines = [f"{person.name}  {person.email}  {give_password(person)}" for person in people if person.is_active]
    return ["", "Demo sign-ins:", *lines]
