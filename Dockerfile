FROM python:3.11-slim-bookworm

RUN apt-get update \
    && apt-get install -y --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-noto-core fonts-noto-cjk \
    && rm -rf /var/lib/apt/lists/*

COPY pyproject.toml constraints.txt /source/
COPY factors /source/factors
COPY methodologies /source/methodologies
COPY ghgportal /source/ghgportal
COPY ghgportal_aliases /source/ghgportal_aliases
COPY templates /source/templates
COPY static /source/static
RUN pip install --no-cache-dir --constraint /source/constraints.txt "/source[postgres]"

RUN useradd --uid 10001 --create-home portal && install -d -o portal -g portal -m 700 /data /backups
USER 10001
WORKDIR /backups
ENV GHGPORTAL_DATA_DIR=/data PYTHONUNBUFFERED=1

EXPOSE 8000
CMD ["gunicorn", "--config=python:ghgportal.management.web_server", "--bind=0.0.0.0:8000"]
