"""Holds src/support/input_table.c against Vulkan's registry, and lists what it misses or misnumbers.

usage: check_inputs.py VK_XML TMU_COMMAND
"""

import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree

TABLE = Path(__file__).resolve().parents[2] / "src/support/input_table.c"
# Types whose values arrive in the place of another's.
SHARED = {
    "VkImageCreateFlagBits": ["VkImageCreateFlagBits2KHR"],
    "VkSamplerCreateInfo": ["VkSamplerYcbcrConversionCreateInfo"],
    "VkResolveImageInfo2": ["VkImageResolve2", "VkResolveImageModeInfoKHR"],
}

Inputs = dict[str, dict[str, int]]


def value_of(enum: ElementTree.Element, extension: str) -> int | None:
    if "bitpos" in enum.attrib:
        return 1 << int(enum.attrib["bitpos"])
    if "offset" in enum.attrib:
        return 10**9 + (int(enum.get("extnumber", extension)) - 1) * 1000 + int(enum.attrib["offset"])
    text = enum.get("value", "")
    return int(text, 0) if re.fullmatch(r"\d+|0x[0-9A-Fa-f]+", text) else None


def read_registry(path: str) -> Inputs:
    """The values of each enum, and the sTypes of what may extend each struct."""
    root = ElementTree.parse(path).getroot()
    inputs: Inputs = defaultdict(dict)
    for group in root.findall("enums") + root.findall("feature") + root.findall("extensions/extension"):
        for enum in group.iter("enum"):
            value = value_of(enum, group.get("number", ""))
            if value is not None and group.get("supported") != "disabled":
                inputs[enum.get("extends", group.attrib["name"])][enum.attrib["name"]] = value
    for struct in root.findall("types/type[@structextends]"):
        value = inputs["VkStructureType"].get(struct.findall("member")[0].get("values", ""))
        for owner in struct.attrib["structextends"].split(","):
            if value is not None:
                inputs[owner][struct.attrib["name"]] = value
    return inputs


def read_table() -> Inputs:
    text = TABLE.read_text()
    lists = dict(re.findall(r"static const input (\w+)\[\] = \{(.*?)\n\};", text, re.S))
    return {
        kind: {name: int(value, 0) for value, name in re.findall(r'\{\w+, (\w+), "(\w+)"', lists[rows])}
        for kind, rows in re.findall(r'\{"(\w+)", ROWS\((\w+)\)', text)
    }


def main(vk_xml: str, command: str) -> int:
    registry, table = read_registry(vk_xml), read_table()
    listing = subprocess.run([command, "info", "--formats"], check=True, capture_output=True, text=True).stdout
    formats = set(re.findall(r"\w+", listing))
    faults, count = [], 0
    for kind, rows in table.items():
        for source in [kind, *SHARED.get(kind, [])]:
            for name, value in registry[source].items():
                count += 1
                honoured = re.sub(r"^VK_FORMAT_|_KHR$", "", name) in formats
                if rows.get(name, value) != value:
                    faults.append(f"{name} is {value}, not {rows[name]}")
                elif value != 0 and value not in rows.values() and not honoured:
                    faults.append(f"{source}: no row for {name} ({value})")
    print("\n".join(faults) or f"each of {count} inputs has its row")
    return 1 if faults or not count else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) == 3 else __doc__)
