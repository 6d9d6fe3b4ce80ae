#!/bin/sh
# Opens the page, and starts spacer first unless it is running.
exec "$(dirname "$0")/spacer" serve "$@"
