# See docs/deployment.md. Settings and secrets come from .env.
name: ghgportal

# Unlike the default, this driver rotates its files, so logs cannot fill the disk.
x-logging: &logging
  driver: local

x-portal: &portal
  build: .
  init: true
  logging: *logging
  env_file: .env
  environment:
    DATABASE_URL: postgres://ghgportal:${POSTGRES_PASSWORD:?Set it in .env}@database/ghgportal
    GHGPORTAL_SECRET_KEY: ${GHGPORTAL_SECRET_KEY:?Set it in .env}
    GHGPORTAL_URL: ${GHGPORTAL_URL:?Set it in .env}
  volumes:
    - data:/data
    - backups:/backups
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  database:
    image: postgres:15
    restart: unless-stopped
    logging: *logging
    shm_size: 256mb
    environment:
      POSTGRES_USER: ghgportal
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the server that sets up a new volume listens only on a socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=ghgportal]
      interval: 5s
      retries: 20

  prepare:
    <<: *portal
    command: [ghgportal, prepare]
    depends_on:
      database: {condition: service_healthy}

  web:
    <<: *portal
    restart: unless-stopped
    stop_grace_period: 15s
    ports:
      - ${GHGPORTAL_LISTEN:-127.0.0.1:8000}:8000
    depends_on:
      prepare: {condition: service_completed_successfully}
    healthcheck:
      test: [CMD, python, -c, "import http.client as h; c = h.HTTPConnection('127.0.0.1:8000'); c.request('GET', '/healthz'); assert c.getresponse().status == 200"]
      interval: 15s
      timeout: 10s
      start_period: 30s

  worker:
    <<: *portal
    command: [ghgportal, db_worker, --no-reload, --verbosity=0]
    restart: unless-stopped
    stop_grace_period: 60s
    depends_on:
      prepare: {condition: service_completed_successfully}
    healthcheck:
      # The container ends with the worker, which waits for a database that is away. So that is what is checked.
      test: [CMD, ghgportal, migrate, --check]
      interval: 2m
      timeout: 30s
      start_period: 30s

volumes:
  database:
  data:
  backups:
