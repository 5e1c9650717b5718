# Set POSTGRES_PASSWORD in .env, then:
#   docker compose run --build --rm api keys create admin --role admin
#   docker compose up --scale worker=4
x-servers: &servers
  DATABASE_URL: postgresql://yardplan:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/yardplan
  REDIS_URL: redis://redis:6379
  LOG_LEVEL: ${LOG_LEVEL:-info}

x-yardplan: &yardplan
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 15s
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_healthy

services:
  api:
    <<: *yardplan
    command: [serve]
    environment:
      <<: *servers
      WORKER_THREADS: '0'
    ports:
      # Keys travel in the clear without TLS, so publish it through a proxy.
      - 127.0.0.1:${PORT:-3000}:3000
    healthcheck:
      test:
        - CMD
        - node
        - -e
        - "fetch('http://127.0.0.1:3000/health/ready').then((answer) => process.exit(answer.ok ? 0 : 1))"
      interval: 10s
      start_period: 30s

  worker:
    <<: *yardplan
    command: [worker]
    environment:
      <<: *servers
      WORKER_THREADS: ${WORKER_THREADS:-1}

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: yardplan
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, which the temporary server of the first start does not offer.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, yardplan]
      interval: 2s
      retries: 30

  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --appendonly, 'yes', --maxmemory-policy, noeviction]
    volumes:
      - redis:/data
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 2s
      retries: 30

volumes:
  postgres:
  redis:
