"""Writes the workbooks and archives that the tests read, into the folder that it is given."""
import datetime as dt
import os
import sys
import zipfile

import openpyxl
import pandas as pd
import xlsxwriter
from openpyxl.utils.datetime import CALENDAR_MAC_1904

os.chdir(sys.argv[1])


def book(*sheets):
    made = openpyxl.Workbook()
    made.remove(made.active)
    for name, rows in sheets:
        sheet = made.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return made


LINKS = [["user", "item"], ["a", "x"], ["b", "y"]]

made = book(("Sales", [
    ["Sales in 2024"],
    [],
    [None, "Shop", "Item", "Unit\nprice", "Day", "At", "Zip"],
    [None, "007", 'tea, "green"\nloose', 1.234, dt.date(2024, 2, 29), dt.time(13, 45), 123456789],
    [None, 8, " milk ", "#DIV/0!", dt.datetime(2024, 3, 1, 8, 30, 15), dt.timedelta(hours=37.5), 2134],
    [None, 9, "'=x", "=1+1", None, None, None],
]))
sheet = made["Sales"]
sheet.merge_cells("A1:G1")
sheet["B5"].number_format = "000"
for cell in "G4", "G5":
    sheet[cell].number_format = "00000\\-0000"
sheet.row_dimensions[6].hidden = True
made.save("sales.xlsx")

for name in "1900", "1904":
    made = book(("Days", [["day"], [dt.date(1904, 1, 2)], [dt.date(2024, 2, 29)]]))
    if name == "1904":
        made.epoch = CALENDAR_MAC_1904
    made.iso_dates = False
    made.save(f"{name}.xlsx")
made.iso_dates = True
made.save("iso.xlsx")

made = book(
    ("Old", [["user", "item"], ["old", "old"]]),
    ("Blank", []),
    ("Notes", [["Read me"], ["The links follow."]]),
    ("Users", [["user", "age"], ["a", 30]]),
    ("Links", LINKS),
)
made["Old"].sheet_state = "hidden"
made.active = 2
made.save("sheets.xlsx")
book(("Blank", [])).save("blank.xlsx")

made = book(("Two", [["user", "item", "Scores"], [None, None, "q1", "q2"], ["a", "x", 1, 2], [None, "y", 3, 4]]))
for cells in "A1:A2", "B1:B2", "C1:D1", "A3:A4":
    made["Two"].merge_cells(cells)
made.save("merged.xlsx")

frame = pd.DataFrame({"user": ["a", "a", "b"], "item": ["x", "y", "x"], "w": [1, 2.5, 3]})
frame.set_index(["user", "item"]).to_excel("indexed.xlsx", engine="xlsxwriter")
frame.pivot(index="user", columns="item", values="w").to_excel("matrix.xlsx", engine="openpyxl")

for name, result in ("computed", 6), ("uncomputed", 0):
    with xlsxwriter.Workbook(f"{name}.xlsx", {"constant_memory": result == 0}) as made:
        sheet = made.add_worksheet()
        sheet.write_row(0, 0, ["user", "item", "w", "ok"])
        sheet.write_rich_string(1, 0, "a", made.add_format({"bold": True}), "b_x0041_\x01c")
        sheet.write_number(1, 1, 12345678901234567890)
        sheet.write_formula(1, 2, "=2*3", None, result)
        sheet.write_boolean(1, 3, True)

with xlsxwriter.Workbook("totals.xlsx") as made:
    columns = [{"header": "user", "total_string": "Summe"}, {"header": "item", "total_function": "count"}]
    sheet = made.add_worksheet("Table")
    sheet.add_table("B2:C5", {"data": LINKS[1:], "columns": columns, "total_row": True})
    sheet = made.add_worksheet("Typed")
    for row, cells in enumerate([["user", "item", "w", "so far"], ["a", "x", 2], ["b", "y", 3], ["Summe", "all"]]):
        sheet.write_row(row, 0, cells)
    sheet.write_formula("D3", "=SUM(C$2:C3)", None, 5)
    sheet.write_formula("C4", "=SUM(C2:C3)", None, 5)
    sheet.write_formula("D4", "=D3")
    sheet = made.add_worksheet("Unnamed")
    for row, cells in enumerate([["user", "item", "w"], ["a", "x", 2], ["b", "y", 3], ["c", "z"]]):
        sheet.write_row(row, 0, cells)
    sheet.write_formula("C4", "=SUM(C2:C3)", None, 5)

with zipfile.ZipFile("book.zip", "w", zipfile.ZIP_DEFLATED) as archive:
    archive.write("sheets.xlsx")
TEXT = "user,item\n" + "".join(f"u{i},i{i % 7}\n" for i in range(20000))
for name in "STORED", "DEFLATED", "BZIP2":
    with zipfile.ZipFile(f"{name.lower()}.zip", "w", getattr(zipfile, f"ZIP_{name}")) as archive:
        archive.writestr("links.csv", TEXT)
zipfile.ZIP64_LIMIT = zipfile.ZIP_FILECOUNT_LIMIT = 0
with zipfile.ZipFile("zip64.zip", "w", zipfile.ZIP_DEFLATED) as archive:
    archive.writestr("README", "Links.")
    archive.writestr("links.csv", TEXT)
