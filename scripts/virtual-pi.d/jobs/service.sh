#!/bin/bash
# Installs the package, and has systemd carry the well through crashes, a typo, a bad card and an upgrade.
# shellcheck source=../guest.sh
. "$(dirname "$0")/../guest.sh"

station=/etc/pumpctl/station.toml folder=/var/lib/pumpctl
said=/run/said.log state=/run/state.json
relay=17 dry_switch=5

# Limits in seconds, for a slow host that is busy too. A check that passes does not wait for them.
to_start=400 to_react=60

explain_failure() {
  note "the relay's line is at $(line_level $relay), and its record is $(recorded_levels $relay)"
  note "$(tail -n 8 "$said" "$state"; journalctl --unit pumpctl --lines 12 --output cat)"
}

quietly() { "$@" >"$said" 2>&1; }
property() { systemctl show --value --property "$1" pumpctl; }
property_is() { [ "$(property "$1")" = "$2" ]; }
logged() { journalctl --unit pumpctl --output cat "${@:2}" | grep -q -- "$1"; }
as_technician() { nice runuser -u technician -- "$@"; }

# status_is FILTER: whether the state satisfies a jq filter.
status_is() {
  as_technician pumpctl status --json >"$state" 2>"$said" && jq --exit-status "$1" "$state" >/dev/null
}

is_up() { property_is ActiveState active; }

# Each claim pulls the switch's line up, where the water in a real well would hold it down.
keep_the_well_wet() { while true; do set_pull $dry_switch down && pause 0.2; done; }

# Looking at the line is cheap, and asking systemd is not.
pumps() { eventually $to_start line_is $relay 1 && eventually $to_react is_up; }
pumps_again() { eventually $to_start record_matches $relay '1?01' && eventually $to_react is_up; }

test_the_install() {
  check "the package installs" quietly dpkg --install ./*.deb
  check "it has not started the service" property_is ActiveState inactive
  check "it has not enabled the service" property_is UnitFileState disabled
  check "it has not touched the relay" record_matches $relay ''
  check "systemd finds no fault in the unit" test -z "$(systemd-analyze verify --man=no pumpctl.service 2>&1)"
  udevadm settle
  check "udev gives the devices their groups" \
    test "$(stat -c %G "/dev/$gpio_chip" /dev/i2c-1 /dev/spidev0.0 | xargs)" = "gpio i2c spi"
}

test_the_first_start() {
  sed -e 's|"\.\./data|"/usr/share/pumpctl/config/data|' \
    -e 's/^min_rest = .*/min_rest = "2 s"/' \
    -e 's/^max_starts_per_hour = .*/max_starts_per_hour = 60/' \
    /usr/share/pumpctl/config/stations/well.toml >$station
  useradd --groups pumpctl technician
  check "the service starts, and tells systemd that it is ready" quietly systemctl enable --now pumpctl
  is_up || exit 1
  check "it runs as its own user" test "$(ps -o user= -p "$(property MainPID)")" = pumpctl
  check "it pumps" pumps
  check "a member of its group can ask for its status" status_is '.pumps.p1.run and .alarms == []'
  check "the journal has the start, with no time or level in the text" logged '^p1 started'
  check "the watchdog has been fed all along" property_is NRestarts 0
}

# refused WORDS COMMAND...: whether it exits 1, with those words.
refused() {
  local status=0
  quietly "${@:2}" || status=$?
  [ $status -eq 1 ] && grep -q -- "$1" "$said"
}

test_a_second_controller() {
  local pid
  pid=$(property MainPID)
  record_lines
  check "a second run is refused, under sudo with a state folder of its own" \
    refused "drives outputs of this station" env PUMPCTL_STATE_DIR=/run/second pumpctl run $station
  check "and as another user, with no state folder that it may write" \
    refused "drives outputs of this station" as_technician env PUMPCTL_STATE_DIR=/second pumpctl run $station
  check "safe-off is refused, and says what to do" refused "pumpctl off.*systemctl stop" pumpctl safe-off $station
  rm $folder/control.sock
  check "a removed socket comes back" eventually $to_react status_is .pumps.p1.run
  check "the service has run on" property_is MainPID "$pid"
  check "and so has the pump" record_matches $relay 1
}

test_a_kill() {
  record_lines
  kill -KILL "$(property MainPID)"
  check "after kill -9 the relay goes off" eventually $to_start record_matches $relay '1?01?'
  check "and the service comes back and pumps" pumps_again
}

test_a_freeze() {
  record_lines
  kill -STOP "$(property MainPID)"
  check "after a freeze the relay goes off" eventually $to_start record_matches $relay '1?01?'
  check "it was the watchdog that ended the process" logged "Watchdog timeout"
  check "and the service comes back and pumps" pumps_again
  check "it has counted all three starts" status_is '.pumps.p1.starts == 3'
}

test_an_upgrade() {
  local before pid
  check "status says why the last run ended" grep -q "Last run ended: it froze" <(pumpctl status)
  check "a technician changes a setting" quietly as_technician pumpctl set control.stop "5.4 m"
  check "it is in the station file" grep -q '^stop = "5.4 m"' $station
  sed -i 's/^stop = "5.4 m"/stop = "5.3"/' $station
  check "a reload of a mistyped file fails" test "$(systemctl reload pumpctl 2>/dev/null || echo failed)" = failed
  sed -i 's/^stop = "5.3"/stop = "5.3 m"/' $station
  check "a reload of a good one works" quietly systemctl reload pumpctl
  check "it is in force, and the pump has run on" status_is '.control.stop == 5.3 and .pumps.p1.starts == 3'
  check "the technician's name is on record" grep -q "technician set" <(pumpctl history --changes)
  check "doctor finds the device, the readings and the watchdog in order" \
    test "$(pumpctl doctor $station | grep -cE "^ok +(/dev/$gpio_chip|/dev/i2c-1|sensor tower|watchdog)")" = 4
  check "a technician switches the pump off" quietly as_technician pumpctl off p1
  before=$(sha256sum $station) pid=$(property MainPID)
  dpkg-deb --raw-extract ./*.deb /run/next
  sed -i 's/^Version: .*/Version: 999/' /run/next/DEBIAN/control
  dpkg-deb -Znone --build /run/next /run/next.deb >/dev/null
  # What a run under sudo leaves behind.
  chown -R root: "$folder"/*
  record_lines
  check "a later version installs" quietly dpkg --install /run/next.deb
  rm -r /run/next /run/next.deb
  check "it has restarted the service" test "$(property MainPID)" -ne "$pid"
  check "it has kept the station file" test "$(sha256sum $station)" = "$before"
  check "it has kept the mode and the counters" \
    status_is '.pumps.p1.mode == "off" and .pumps.p1.starts == 3 and all(.alarms[]; .code == "no-pump")'
  check "the pump has stayed off" record_matches $relay 0
  check "the technician gives it back" quietly as_technician pumpctl auto p1
  check "and it pumps" pumps
}

test_a_typo() {
  cp $station /run/good.toml
  sed -i 's/^stop = "5.3 m"/stop = "5.3 mtr"/' $station
  record_lines
  kill -KILL "$(property MainPID)"
  check "with a mistyped file, the service comes back and pumps" pumps_again
  check "by its last good settings, with a critical alarm" \
    status_is '.control.stop == 5.3 and any(.alarms[]; .subject == "station-file" and .severity == "critical")'
  cp /run/good.toml $station
  check "a reload of the mended file works" quietly systemctl reload pumpctl
  check "and clears the alarm" status_is '.alarms == []'
}

stop() {
  check "$1" quietly systemctl stop pumpctl
  check "the stop has left the relay off" line_is $relay 0
  check "and is no failure" property_is Result success
}

# page_has PATH WORDS: whether the dashboard's answer has those words.
page_has() (
  exec 2>/dev/null 3<>/dev/tcp/127.0.0.1/8080 || exit 1
  printf 'GET %s HTTP/1.0\r\nHost: localhost\r\n\r\n' "$1" >&3
  grep -q -- "$2" <&3
)

test_the_history_and_a_new_card() {
  local starts
  check "the dashboard's service starts" quietly systemctl start pumpctl-dashboard
  check "it has the events of the first run" eventually $to_start page_has '/api/past/events?notable=1' 'technician set'
  check "a technician makes a backup while it pumps" quietly as_technician pumpctl backup /tmp/well.zip
  starts=$(pumpctl status --json | jq .pumps.p1.starts)
  systemctl kill --signal KILL pumpctl
  systemctl stop pumpctl
  check "after a kill, the history is left with its log" test -s $folder/stations/well/history.db-wal
  check "the dashboard, which may not write, shows it as offline" eventually $to_react page_has /api/station '"link":"offline"'
  check "and reads its trend" page_has '/api/past/trend?channel=sensors.tower' '"tower":2\.2'
  systemctl stop pumpctl-dashboard
  rm -r $station "${folder:?}"/*
  check "the backup is restored" quietly pumpctl restore /tmp/well.zip
  check "the service starts from it" quietly systemctl start pumpctl
  check "it pumps" pumps
  check "with its counters, and no alarm" status_is ".pumps.p1.starts > $starts and .alarms == []"
  check "and with its history" grep -q "technician set" <(pumpctl history --changes)
}

test_a_bad_card() {
  stop "the service stops"
  fallocate --length "$(($(stat -f -c '%f * %S' /)))" /filler 2>/dev/null || true
  cat /dev/zero >>/filler 2>/dev/null || true
  check "the service starts on a full card" quietly systemctl start pumpctl
  check "it pumps" pumps
  check "and says what is wrong" status_is 'any(.alarms[]; .code == "storage")'
  stop "it stops on a full card"
  rm /filler

  # As the kernel does after an error of the card, whoever has files open.
  echo u >/proc/sysrq-trigger
  eventually $to_react grep -q '^/dev/vd. / ext4 ro' /proc/mounts
  check "the service starts on a read-only card" quietly systemctl start pumpctl
  check "it pumps" pumps
  check "and says what is wrong" eventually $to_react logged "storage.*[Rr]ead-only" --priority warning
  mount -o remount,rw /
}

test_the_removal() {
  check "the package is removed while the pump runs" quietly dpkg --purge pumpctl
  check "the relay is off" line_is $relay 0
  check "the station file and the state are kept" test -s $station -a -s $folder/stations/well/state.json
}

test_the_hardware_watchdog() {
  modprobe softdog
  systemctl daemon-reexec
  check "systemd arms the hardware watchdog for 60 s" \
    eventually $to_react grep -qx 60 /sys/class/watchdog/watchdog0/timeout
}

dress_as_pi 'Raspberry Pi 4 Model B Rev 1.5'
record_lines
touch "$said" "$state"
# 10 mA into 120 ohm: a level of 2.25 m, which calls for the pump.
set_volts ads1115 0 1.2
keep_the_well_wet &

test_the_install
test_the_hardware_watchdog
test_the_first_start
test_a_second_controller
test_a_kill
test_a_freeze
test_an_upgrade
test_a_typo
test_the_history_and_a_new_card
test_a_bad_card
test_the_removal
finish
