# Three nodes behind nginx, at http://localhost:8080/desk/. In this folder:
#
#   echo "POSTGRES_PASSWORD=$(openssl rand -hex 24)" > .env
#   docker compose up --build
#
# The password becomes part of a URL, so keep to letters and digits.
name: tickbook

x-node: &node
  build: { context: .., dockerfile: deploy/Dockerfile }
  restart: unless-stopped
  environment:
    TICKBOOK_DATABASE: postgres://tickbook:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in deploy/.env}@postgres/tickbook
    TICKBOOK_NATS: nats://nats:4222
    TICKBOOK_BASE_PATH: /desk
    TICKBOOK_CONFIG: /etc/tickbook.json
  volumes: ['./tickbook.json:/etc/tickbook.json:ro']
  networks: [front, back]
  depends_on:
    postgres: { condition: service_healthy }
    nats: { condition: service_healthy }

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: tickbook
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in deploy/.env}
    volumes: ['database:/var/lib/postgresql/data']
    networks: [back]
    healthcheck:
      # Over TCP, because the server that sets up a new database listens only on a socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=tickbook]
      interval: 2s
      retries: 30

  nats:
    image: nats:2-alpine
    restart: unless-stopped
    command: [--http_port, '8222']
    networks: [back]
    healthcheck:
      test: [CMD, wget, -q, --spider, 'http://127.0.0.1:8222/healthz']
      interval: 2s
      retries: 30

  node1: *node
  node2: *node
  node3: *node

  nginx:
    image: nginx:stable-alpine
    restart: unless-stopped
    # Widen this once HTTPS is set up in nginx/site.conf.
    ports: ['127.0.0.1:8080:80']
    volumes:
      - ./nginx/site.conf:/etc/nginx/conf.d/default.conf:ro
      - ./nginx/cluster.conf:/etc/nginx/conf.d/upstream.conf:ro
    networks: [front]
    # It looks up the nodes' addresses only when it starts.
    depends_on:
      node1: { condition: service_healthy, restart: true }
      node2: { condition: service_healthy, restart: true }
      node3: { condition: service_healthy, restart: true }

networks:
  front:
  # Whoever reaches NATS can trade for any account, so only the nodes do.
  back: { internal: true }

volumes:
  database:
