#!/bin/bash
# Has the service run two stations, which go by a level in a file of the kernel's own IIO driver.
# shellcheck source=../guest.sh
. "$(dirname "$0")/../guest.sh"

bus=/sys/bus/i2c/devices/i2c-1 state=/run/state.json
first_relay=17 second_relay=27

# Limits in seconds, for a slow host that is busy too. A check that passes does not wait for them.
to_start=400 to_react=90

explain_failure() { note "$(cat "$state"; journalctl --unit pumpctl --lines 12 --output cat)"; }

# status_is STATION FILTER: whether that station's state satisfies a jq filter.
status_is() { nice pumpctl status --station "$1" --json >"$state" && jq --exit-status "$2" "$state" >/dev/null; }

relays_are() { line_is $first_relay "$1" && line_is $second_relay "$2"; }

# The transmitter gives 4-20 mA over 0-6 m, into 120 ohm.
set_level() { set_volts ads1115 0 "(4 + 16 * $1 / 6) / 1000 * 120"; }

# station ID RELAY SENSOR_KEYS
station() {
  cat <<TOML
format = 1
station = { id = "$1", scan = "1 s" }
control = { mode = "pulse", sensor = "level", start = "3 m", stop = "5 m" }
storage = { type = "tank", area = "20 m2", height = "6 m" }
protection = { sensor_fault_delay = "2 s" }

[sensors.level]
measures = "level"
range = ["0 m", "6 m"]
$3

[pumps.p1]
rated_flow = "10 m3/h"
rated_power = "2 kW"
min_run = "2 s"
min_rest = "2 s"
max_starts_per_hour = 60
relay = { gpio = $2, active = "high" }
TOML
}

# At this gain a count is 0.125 mV.
bind_the_driver() {
  echo ads1115 0x48 >$bus/new_device
  echo 0.125 >$bus/1-0048/iio:device0/in_voltage0_scale
}

dress_as_pi 'Raspberry Pi 4 Model B Rev 1.5'
touch "$state"
modprobe ti-ads1015
bind_the_driver
set_level 2.25

dpkg --install ./*.deb >/dev/null
station tower $first_relay 'signal = "4-20 mA"
input = { file = "/sys/bus/iio/devices/iio:device0/in_voltage0_raw", scale = "0.00104167 mA" }' >/etc/pumpctl/station.toml
station spring $second_relay 'input = { station = "tower", sensor = "level" }' >/etc/pumpctl/stations/spring.toml
echo 'format = "not a station"' >/etc/pumpctl/stations/broken.toml

check "the service starts, although a third file is broken" systemctl enable --quiet --now pumpctl
check "both stations pump" eventually $to_start relays_are 1 1
check "10 mA in the kernel's file reads as 2.25 m" status_is tower '.sensors.level - 2.25 | fabs < 0.005'
check "the second station has the first one's level" status_is spring '.sensors.level - 2.25 | fabs < 0.005'
set_level 5.2
check "both stop at a high level" eventually $to_react relays_are 0 0
set_level 2.25
check "both start again" eventually $to_react relays_are 1 1

echo 0x48 >$bus/delete_device
check "both stop when the driver has gone" eventually $to_react relays_are 0 0
check "the alarm names the cause" \
  status_is tower 'any(.alarms[]; .code == "sensor-fault" and (.message | contains("kernel driver")))'
bind_the_driver
check "the first pumps again when it is back" eventually $to_react line_is $first_relay 1
check "and so does the second" eventually $to_react line_is $second_relay 1

systemctl kill --signal KILL --kill-whom main pumpctl
check "after kill -9 the service turns both relays off" eventually $to_start relays_are 0 0
check "and both come back" eventually $to_start relays_are 1 1
check "the service stops" systemctl stop pumpctl
check "that has left both relays off" relays_are 0 0
finish
