"""A mail server on loopback that answers as a test tells it to, with the replies of RFC 5321."""

from collections import defaultdict
from contextlib import contextmanager
from email import message_from_bytes, policy
from socketserver import StreamRequestHandler, ThreadingTCPServer
from threading import Event, Thread

SILENCE = "silence"


class Conversation(StreamRequestHandler):
    def handle(self):
        self.reply("220 Mock")
        for line in self.rfile:
            command = line.decode().strip()
            match command[:4].upper():
                case "RCPT":
                    self.address = command.partition("<")[2].rstrip(">")
                    self.answer(self.address)
                case "DATA":
                    self.take_message()
                case "QUIT":
                    self.answer("QUIT")
                case _:
                    self.reply("250 OK")

    def take_message(self):
        self.reply("354 Go on")
        content = b"".join(iter(self.rfile.readline, b".\r\n"))
        self.server.offered.append(message_from_bytes(content, policy=policy.default))
        if self.answer("DATA").startswith("250"):
            self.server.taken.append(self.address)

    def answer(self, to):
        script = self.server.replies[to]
        reply = script.pop(0) if script else "250 OK"
        if reply == SILENCE:
            self.server.fell_silent.set()
            self.server.may_speak.wait()
        else:
            self.reply(reply)
        return reply

    def reply(self, text):
        self.wfile.write(f"{text}\r\n".encode())


class MailServer(ThreadingTCPServer):
    daemon_threads = True

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Conversation)
        self.port = self.server_address[1]
        self.replies = defaultdict(list)  # The next replies to an address, to DATA or to QUIT. After them, 250.
        self.offered = []  # Messages.
        self.taken = []  # Addresses.
        self.fell_silent = Event()
        self.may_speak = Event()


@contextmanager
def mail_server():
    with MailServer() as server:
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.may_speak.set()
            server.shutdown()
