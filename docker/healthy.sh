#!/usr/bin/env bash
# Succeeds if the server on that port, or on 8080, is healthy. It needs nothing but bash.
exec 3<>"/dev/tcp/127.0.0.1/${1:-8080}" || exit 1
printf 'GET /health HTTP/1.0\r\nHost: localhost\r\n\r\n' >&3
read -r _ status _ <&3
[ "$status" = 200 ]
