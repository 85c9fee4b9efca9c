FROM python:3.11-slim AS build
WORKDIR /source
COPY requirements/runtime.txt requirements/
RUN python -m venv /opt/polarscore
RUN /opt/polarscore/bin/pip install --no-cache-dir --requirement requirements/runtime.txt
COPY . .
RUN /opt/polarscore/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim
RUN useradd --uid 10001 polarscore && install --directory --owner polarscore /data
COPY --from=build /opt/polarscore /opt/polarscore
ENV PATH=/opt/polarscore/bin:$PATH
ENV POLARSCORE_DATABASE_URL=sqlite:////data/polarscore.db
ENV POLARSCORE_LOG_FORMAT=json
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=10s --start-period=60s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/healthz'); raise SystemExit(c.getresponse().status != 200)"]
CMD ["polarscore", "serve", "--host", "0.0.0.0", "--port", "8000"]
