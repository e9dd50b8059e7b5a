"""Databases for installations, when the tests are run on PostgreSQL. An SQLite database is just a file in its folder."""

import os
from urllib.parse import urlsplit

import psycopg

SERVER = os.environ.get("DATABASE_URL", "")
POSTGRES = SERVER.startswith("postgres")


def url_of(name):
    return urlsplit(SERVER)._replace(path=name).geturl()


def create(name, like="template1"):
    with psycopg.connect(SERVER, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name} TEMPLATE {like}")


def drop_all(prefix):
    with psycopg.connect(SERVER, autocommit=True) as connection:
        found = connection.execute("SELECT datname FROM pg_database WHERE starts_with(datname, %s)", [prefix])
        for (name,) in found.fetchall():
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")
