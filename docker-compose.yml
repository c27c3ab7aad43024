# PostgreSQL and two nodes. Both passwords must be set: see docs/service.md.
name: tso-ledger

x-ledger: &ledger
  build: { context: ., dockerfile: tools/Dockerfile }
  volumes: ["keys:/keys"]

x-node: &node
  <<: *ledger
  command: ["serve", "--urls", "http://0.0.0.0:8080"]
  environment:
    LEDGER_DB: Host=postgres;Database=ledger;Username=node
    PGPASSWORD: ${LEDGER_NODE_PASSWORD:?Set LEDGER_NODE_PASSWORD}
  depends_on:
    migrate: { condition: service_completed_successfully }
  healthcheck:
    test: ["CMD", "bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /health HTTP/1.0\\r\\n\\r\\n' >&3 && grep -q ready <&3"]
    interval: 10s
  stop_grace_period: 40s
  restart: unless-stopped

services:
  postgres:
    image: postgres:15
    environment:
      POSTGRES_DB: ledger
      POSTGRES_USER: owner
      POSTGRES_PASSWORD: ${LEDGER_OWNER_PASSWORD:?Set LEDGER_OWNER_PASSWORD}
      NODE_PASSWORD: ${LEDGER_NODE_PASSWORD:?Set LEDGER_NODE_PASSWORD}
    configs: [{ source: node-role, target: /docker-entrypoint-initdb.d/node-role.sql }]
    volumes: ["data:/var/lib/postgresql/data"]
    healthcheck:
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "owner", "-d", "ledger"]
      interval: 2s
      retries: 30
    restart: unless-stopped

  # The owner migrates. The nodes get a role that cannot.
  migrate:
    <<: *ledger
    command: ["init", "--grant", "node"]
    environment:
      LEDGER_DB: Host=postgres;Database=ledger;Username=owner
      PGPASSWORD: ${LEDGER_OWNER_PASSWORD:?Set LEDGER_OWNER_PASSWORD}
    depends_on:
      postgres: { condition: service_healthy }

  node-1:
    <<: *node
    ports: ["127.0.0.1:5081:8080"]

  node-2:
    <<: *node
    ports: ["127.0.0.1:5082:8080"]

configs:
  node-role:
    content: |
      \getenv password NODE_PASSWORD
      create role node login password :'password';

volumes:
  data:
  keys:
