services:
  relibook:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    # Add --url with the public address when a proxy stands in front; see docs/server.md.
    command: [serve, --accounts, --host, 0.0.0.0, --data, /data]
    ports:
      - 127.0.0.1:8080:8080
    volumes:
      - data:/data
    restart: unless-stopped
    stop_grace_period: 70s
    read_only: true
    tmpfs:
      - /tmp
    cap_drop: [ALL]

volumes:
  data:
