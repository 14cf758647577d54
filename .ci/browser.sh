# shellcheck shell=bash
# Sourced by .ci/run. The dashboard's tests drive Debian's Chromium; Playwright's own build is never downloaded.
if [ ! -x "${CHROMIUM:-/usr/bin/chromium}" ]; then
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium fonts-liberation
fi
