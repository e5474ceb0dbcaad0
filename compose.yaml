# Pivotboard on PostgreSQL. Put POSTGRES_PASSWORD='...' in a file .env beside this one, since every
# compose command needs it. Then:  docker compose up -d
services:
  pivotboard:
    build: .
    command: pivotboard serve --host 0.0.0.0 --port 8000 --workers 2
    environment:
      PIVOTBOARD_DATABASE: postgresql://pivotboard@database/pivotboard
      # Outside the URL, so that a password may hold @, / or %.
      PGPASSWORD: ${POSTGRES_PASSWORD:?choose a password for the database}
      # Each is passed on from .env or the shell, and keeps its default if neither sets it.
      FORWARDED_ALLOW_IPS:
      PIVOTBOARD_PUBLIC_URL:
      PIVOTBOARD_ROOT_PATH:
      PIVOTBOARD_CACHE_BYTES:
      PIVOTBOARD_MAX_INPUT_BYTES:
      PIVOTBOARD_MAX_CONSTRAINTS:
      PIVOTBOARD_MAX_VARIABLES:
      PIVOTBOARD_MAX_TABLE_SIZE:
      PIVOTBOARD_MAX_NODES:
      PIVOTBOARD_MAX_ARCS:
      PIVOTBOARD_MAX_NUMBER_DIGITS:
      PIVOTBOARD_MAX_ENTRY_DIGITS:
      PIVOTBOARD_MAX_BRACKET_DEPTH:
      PIVOTBOARD_MAX_STEPS:
      PIVOTBOARD_MAX_SECONDS:
      PIVOTBOARD_MAX_STARTS_PER_MINUTE:
    ports:
      - "8000:8000"
    depends_on:
      database:
        condition: service_healthy
    restart: unless-stopped

  database:
    image: postgres:16
    environment:
      POSTGRES_USER: pivotboard
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password for the database}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP: while it first sets itself up, the server answers on its socket only.
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "pivotboard"]
      interval: 5s
      retries: 12
    restart: unless-stopped

volumes:
  database:
