# shellcheck shell=bash
# Source this to start a private PostgreSQL on loopback, named in SALES_TEST_POSTGRES. `stop_postgres` removes it.
# SALES_TEST_POSTGRES_PORT picks the port; by default it is the first free one from 54330.

postgres_bin() { find /usr/lib/postgresql -name initdb -printf '%h\n' 2>/dev/null | sort -V | tail -n 1 || true; }

# PostgreSQL refuses to run as root.
as_postgres() {
  if [ "$(id -u)" -eq 0 ]; then (cd / && runuser -u postgres -- "$@"); else "$@"; fi
}

start_postgres() {
  if [ -z "$(postgres_bin)" ]; then
    apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq postgresql || return
  fi

  local port=${SALES_TEST_POSTGRES_PORT:-54330} password
  while [ -z "${SALES_TEST_POSTGRES_PORT:-}" ] && (: <"/dev/tcp/127.0.0.1/$port") 2>/dev/null; do port=$((port + 1)); done
  password=$(od -An -N12 -tx1 /dev/urandom | tr -d ' ')
  postgres_folder=$(as_postgres mktemp -d /tmp/sales-postgres.XXXXXX) || return
  echo "$password" >"$postgres_folder/password"

  # A language's collation and a far-off zone show up any answer that depends on the server's settings.
  as_postgres "$(postgres_bin)/initdb" --pgdata "$postgres_folder/data" --no-sync --username sales --auth scram-sha-256 \
    --pwfile "$postgres_folder/password" --encoding UTF8 --locale C.UTF-8 --locale-provider icu --icu-locale en-GB >/dev/null || return
  as_postgres "$(postgres_bin)/pg_ctl" start --silent --wait --pgdata "$postgres_folder/data" --log "$postgres_folder/log" \
    --options "-h 127.0.0.1 -p $port -k '' -c timezone=Pacific/Auckland -c fsync=off -c max_connections=200" || return
  export SALES_TEST_POSTGRES="postgresql://sales:$password@127.0.0.1:$port/postgres"
}

stop_postgres() {
  as_postgres "$(postgres_bin)/pg_ctl" stop --silent --pgdata "$postgres_folder/data" --mode immediate
  rm -rf "$postgres_folder"
  unset SALES_TEST_POSTGRES
}

start_postgres
