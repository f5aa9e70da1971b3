# Any base with python3 (3.11 or later) and its venv module will do.
ARG BASE=python:3.11-slim
FROM ${BASE}

ENV PATH=/opt/venv/bin:$PATH \
    PYTHONDONTWRITEBYTECODE=1 \
    PYTHONUNBUFFERED=1 \
    CONTOUR_HOST=0.0.0.0 \
    CONTOUR_PORT=8050

COPY requirements.txt /src/
RUN python3 -m venv /opt/venv && pip install --no-cache-dir -r /src/requirements.txt
COPY . /src
RUN pip install --no-cache-dir --no-deps /src && rm -r /src

USER 10001:10001
EXPOSE 8050
HEALTHCHECK --interval=30s --timeout=5s --start-period=15s \
    CMD ["python3", "-c", "import os, http.client as h; c = h.HTTPConnection('127.0.0.1', int(os.environ['CONTOUR_PORT']), timeout=4); c.request('GET', '/health'); assert c.getresponse().read() == b'OK'"]

# This becomes gunicorn's master process, which stops cleanly on SIGTERM.
CMD ["contour", "serve"]
