# Put POSTGRES_PASSWORD (letters and digits) in a file named .env, then: docker compose up --detach
services:
  polarscore:
    build: .
    command: ["polarscore", "serve", "--host", "0.0.0.0", "--port", "8000", "--workers", "2"]
    environment:
      POLARSCORE_DATABASE_URL: postgresql://polarscore:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@database/polarscore
      POLARSCORE_PUBLIC_URL: ${POLARSCORE_PUBLIC_URL:-}
      POLARSCORE_TRUSTED_PROXIES: ${POLARSCORE_TRUSTED_PROXIES:-}
      POLARSCORE_METRICS_TOKEN: ${POLARSCORE_METRICS_TOKEN:-}
    ports:
      - "127.0.0.1:8000:8000" # For a proxy on this machine.
    volumes:
      - data:/data
    depends_on:
      database:
        condition: service_healthy
    cap_drop: [ALL]
    restart: unless-stopped

  database:
    image: postgres:18
    environment:
      POSTGRES_USER: polarscore
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "polarscore"]
      interval: 5s
      retries: 12
    restart: unless-stopped

volumes:
  data:
  database:
