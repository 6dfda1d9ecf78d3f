"""A streaming lxml script with known columns. Usage: lxml_csv.py IN OUT RECORD HEADER PATHS"""
import csv
import sys

from lxml import etree

source, target, record, header, paths = sys.argv[1:]
names = header.split(",")


def flat(element):
    row = dict(element.attrib)
    for child in element:
        row[child.tag] = child.text
    return row


def nested(element, prefix="", row=None):
    row = {} if row is None else row
    for name, value in element.items():
        add(row, prefix + name, value)
    for child in element:
        name = prefix + child.tag.rpartition("}")[2]
        if child.text:
            add(row, name, child.text)
        nested(child, name + ".", row)
    return row


def add(row, name, value):
    row[name] = f"{row[name]}|{value}" if name in row else value


read = nested if "/" in paths else flat
with open(target, "w", newline="", encoding="utf-8") as out:
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(names)
    for _, element in etree.iterparse(source, tag="{*}" + record):
        row = read(element)
        writer.writerow([row.get(name) for name in names])
        element.clear()
        while element.getprevious() is not None:
            del element.getparent()[0]
