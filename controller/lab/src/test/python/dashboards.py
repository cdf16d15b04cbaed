"""Checks captured MQTT messages against the files in config/dashboards and Home Assistant's rules.

Usage: dashboards.py FOLDER MESSAGES, where each line of the second has a topic and a payload.
Or: dashboards.py command CONFIG ENTITY VALUE, which prints the topic and payload of a command.
"""
import fnmatch
import json
import pathlib
import re
import sys
import tomllib

import jinja2.sandbox
import jsonschema

KINDS = {"state": "state", "history": "state", "event": "event", "reply": "reply", "days": "days"}

# From mqtt/schemas.py and sensor/const.py in Home Assistant's source.
TOP_KEYS = {"device", "origin", "components", "state_topic", "availability_topic"}
DEVICE_KEYS = {"identifiers", "name", "manufacturer", "model", "sw_version"}
COMPONENT_KEYS = {"platform", "unique_id", "name", "value_template", "device_class", "options",
                  "unit_of_measurement", "state_class", "suggested_display_precision",
                  "entity_category", "json_attributes_topic", "json_attributes_template"}
CONTROL_KEYS = {"command_topic", "command_template", "qos", "min", "max", "step", "mode"}
GAUGE, COUNTER = {"measurement"}, {"total", "total_increasing"}
CLASSES = {"pressure": ({"bar"}, GAUGE), "distance": ({"m"}, GAUGE), "power": ({"kW"}, GAUGE),
           "volume_flow_rate": ({"m³/h"}, GAUGE), "current": ({"A"}, GAUGE),
           "water": ({"m³"}, COUNTER), "energy": ({"kWh"}, COUNTER),
           "duration": ({"h", "ms"}, GAUGE | COUNTER), "enum": ({None}, {None})}


def closed(schema):
    """The published schema allows fields of later versions, and this one must name all of its."""
    if isinstance(schema, dict):
        schema = {key: closed(value) for key, value in schema.items()}
        if "properties" in schema:
            schema["additionalProperties"] = False
    return schema


def check_schema(folder, payloads):
    schema = json.loads((folder / "pumpctl.schema.json").read_text("utf-8"))
    jsonschema.Draft202012Validator.check_schema(schema)
    for end, kind in KINDS.items():
        validator = jsonschema.Draft202012Validator({**closed(schema), "$ref": "#/$defs/" + kind})
        for _, payload in payloads(end):
            validator.validate(payload)


def template_of(text):
    return jinja2.sandbox.ImmutableSandboxedEnvironment(
        undefined=jinja2.StrictUndefined).from_string(text)


def check_component(component, states):
    assert set(component) <= COMPONENT_KEYS | CONTROL_KEYS, component
    if component["platform"] == "button":
        return
    kind = component.get("device_class")
    if component["platform"] == "sensor" and kind:
        units, state_classes = CLASSES[kind]
        assert component.get("unit_of_measurement") in units, component
        assert component.get("state_class") in state_classes, component
    template = template_of(component["value_template"])
    for state in states:
        shown = template.render(value_json=state)
        assert 0 < len(shown) <= 255, component
        if component["platform"] == "binary_sensor":
            assert shown in ("ON", "OFF", "None"), (component, shown)
        elif "options" in component:
            assert shown in component["options"], (component, shown)
        elif "state_class" in component and shown != "None":
            float(shown)
        elif component["platform"] == "number":
            assert component["min"] <= float(shown) <= component["max"], (component, shown)
            assert component["step"] >= 1e-3, component
        if "json_attributes_template" in component:
            attributes = template_of(component["json_attributes_template"]).render(value_json=state)
            assert json.loads(attributes) == {"alarms": state["alarms"]}, attributes
        if component["name"] == "Alarm message" and state["alarms"]:
            assert any(f"{alarm['subject']}: {alarm['message']}"[:100] in shown
                       for alarm in state["alarms"]), shown
    if component["name"] in states[0]["sensors"]:
        failed = {"sensors": dict.fromkeys(states[0]["sensors"])}
        assert template.render(value_json=failed) == "None", component


def check_discovery(payloads):
    for topic, config in payloads("config"):
        assert re.fullmatch(r"homeassistant/device/[a-zA-Z0-9_-]+/config", topic), topic
        assert set(config) == TOP_KEYS and set(config["device"]) <= DEVICE_KEYS, config
        assert config["device"]["identifiers"] and config["origin"]["name"]
        ids = [component["unique_id"] for component in config["components"].values()]
        assert len(set(ids)) == len(ids) > 20
        states = [state for _, state in payloads("state") + payloads("history")
                  if config["state_topic"] == f"pumpctl/{state['station']}/state"]
        for name, component in config["components"].items():
            assert re.fullmatch(r"[a-zA-Z0-9_-]+", name), name
            check_component(component, states)


def flattened(value, name=""):
    if isinstance(value, (dict, list)):
        for key, each in value.items() if isinstance(value, dict) else enumerate(value):
            yield from flattened(each, f"{name}_{key}" if name else key)
    elif value is not None:
        yield name, value


def telegraf_names(folder, payloads):
    """What Telegraf's manual says that its JSON parser keeps, by measurement."""
    names = {}
    inputs = tomllib.loads((folder / "telegraf.conf").read_text("utf-8"))["inputs"]
    for consumer in inputs["mqtt_consumer"]:
        named = consumer["json_string_fields"] + consumer["tag_keys"]
        fields = {(name, type(value) if isinstance(value, (str, bool)) else float)
                  for topic in consumer["topics"]
                  for _, payload in payloads(topic.split("/")[-1])
                  for name, value in flattened(payload)
                  if not isinstance(value, (str, bool))
                  or any(fnmatch.fnmatchcase(name, pattern) for pattern in named)}
        kept = {name for name, _ in fields}
        assert len(kept) == len(fields), "InfluxDB refuses a field that has two types"
        assert all(fnmatch.filter(kept, pattern) for pattern in named), (named, kept)
        names[consumer["name_override"]] = kept
    return names


def check_grafana(folder, names):
    dashboard = json.loads((folder / "grafana.json").read_text("utf-8"))
    variables = {each["name"]: each for each in dashboard["templating"]["list"]}
    # A simulation has the topics of the real station, and must not be mixed into its record.
    apart = "\"simulated\" = '$simulated'"
    assert variables["simulated"]["current"]["value"] == "false"
    assert apart in variables["station"]["query"]
    for panel in dashboard["panels"]:
        for target in panel["targets"]:
            assert apart in target["query"], target["query"]
            fields, measurement = re.match(r'SELECT (.*) FROM "(\w+)"', target["query"]).groups()
            for field in re.findall(r'"(\w+)"', re.sub(r' AS "[^"]+"', "", fields)):
                assert field in names[measurement], field
            for pattern in re.findall(r"\(/(.*?)/\)", fields):
                assert any(re.search(pattern, name) for name in names[measurement]), pattern


def print_command(config, entity, value):
    """What Home Assistant publishes when an entity is given a value."""
    component = json.loads(pathlib.Path(config).read_text("utf-8"))["components"][entity]
    if component["platform"] == "number":
        value = float(value)
    print(component["command_topic"])
    print(template_of(component["command_template"]).render(value=value))


def main():
    if sys.argv[1] == "command":
        print_command(*sys.argv[2:])
        return
    folder = pathlib.Path(sys.argv[1])
    messages = [json.loads(line) for line in open(sys.argv[2], encoding="utf-8")]

    def payloads(end):
        found = [(message["topic"], json.loads(message["payload"])) for message in messages
                 if message["topic"].endswith("/" + end)]
        assert found, end
        return found

    check_schema(folder, payloads)
    check_discovery(payloads)
    check_grafana(folder, telegraf_names(folder, payloads))


if __name__ == "__main__":
    main()
