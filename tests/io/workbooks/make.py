"""Writes the synthetic workbooks of workbook_test.cpp. Needs openpyxl and xlwt."""

import datetime
import re
import zipfile
from pathlib import Path

import openpyxl
import xlwt

HERE = Path(__file__).parent
HEADER = ["Strain amplitude", "Stress amplitude (MPa)", "Cycles"]
TESTS = [[0.01, 500, 1200], [0.005, 400, 9000], [0.003, 320, 80000]]
LOADS = [0, 300, -200, 100]
LOG = [[datetime.datetime(2025, 5, 6, 8, 0, 2 * i), load] for i, load in enumerate(LOADS)]


def write_xlsx():
    book = openpyxl.Workbook()
    book.active.title = "Cover"
    book.active["A1"] = "Synthetic, not tests"
    sheet = book.create_sheet("Tests")
    sheet["B1"] = "Strain-controlled tests"
    sheet.merge_cells("B1:D1")
    for row, cells in enumerate([HEADER, *TESTS], 3):
        for column, value in enumerate(cells, 2):
            sheet.cell(row, column, value).number_format = "0.0%" if column == 2 else "General"
    sheet["D5"] = "=9*1000"
    sheet["F3"], sheet["G3"], sheet["H3"] = "Modulus", 200, "GPa"
    log = book.create_sheet("Log")
    for cells in [["Time", "Stress (MPa)"], *LOG]:
        log.append(cells)
    bad = book.create_sheet("Bad")
    bad.sheet_state = "hidden"
    for cells in [HEADER, TESTS[0], [0.005, "4OO", 9000], TESTS[2]]:
        bad.append(cells)
    book.save(HERE / "uncalculated.xlsx")

    # As a spreadsheet program would leave it, with one string inline and one shared.
    with zipfile.ZipFile(HERE / "uncalculated.xlsx") as source:
        parts = {name: source.read(name).decode() for name in source.namelist()}
    text = parts["xl/worksheets/sheet2.xml"]
    text = re.sub(r"</f><v\s*(/>|></v>)", "</f><v>9000</v>", text)
    inline = '<c r="D3" t="inlineStr"><is><r><t>Cyc</t></r><r><t>les</t></r></is></c>'
    text = re.sub(r'<c r="D3".*?</c>', inline, text)
    strings = parts.get("xl/sharedStrings.xml", "<sst></sst>")
    shared = f'<c r="C3" t="s"><v>{strings.count("<si>")}</v></c>'
    parts["xl/worksheets/sheet2.xml"] = re.sub(r'<c r="C3".*?</c>', shared, text)
    item = f"<si><t>{HEADER[1]}</t></si></sst>"
    parts["xl/sharedStrings.xml"] = strings.replace("</sst>", item)
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/sharedStrings"
    link = f'<Relationship Id="s" Type="{kind}" Target="sharedStrings.xml"/></Relationships>'
    links = "xl/_rels/workbook.xml.rels"
    if kind not in parts[links]:
        parts[links] = parts[links].replace("</Relationships>", link)
    del parts["xl/theme/theme1.xml"]
    with zipfile.ZipFile(HERE / "report.xlsx", "w", zipfile.ZIP_DEFLATED) as target:
        for name, text in parts.items():
            target.writestr(name, text)


def write_shown():
    """Tests in ksi and in thousands by their format alone, with one row hidden and one struck."""
    rows = [[60, 20000], [1, 1000], [50, 200000], [2, 2000], [40, "2.000,5"]]
    formats = ['0.0" ksi"', "#,##0,"]
    header = ["Stress amplitude", "Kilocycles"]
    book = openpyxl.Workbook()
    for cells in [header, *rows]:
        book.active.append(cells)
    old = xlwt.Workbook()
    sheet = old.add_sheet("Tests")
    for row, cells in enumerate([header, *rows]):
        for column, value in enumerate(cells):
            cell = book.active.cell(row + 1, column + 1)
            cell.number_format = formats[column]
            cell.font = openpyxl.styles.Font(strike=row == 4)
            font = "font: struck_out on" if row == 4 else ""
            sheet.write(row, column, value, xlwt.easyxf(font, num_format_str=formats[column]))
    book.active.row_dimensions[3].hidden = True
    sheet.row(2).hidden = True
    # Enough text, of both widths, that it runs over several records and ends in a table.
    notes = old.add_sheet("Notes")
    for row in range(400):
        notes.write(row, 0, f"note {row} " + ("σ" if row % 3 else "s") * (row % 70))
    last = old.add_sheet("Último")
    for row, cells in enumerate([["σ amplitude (MPa)", "Cycles to failure"], [300, 5000]]):
        for column, value in enumerate(cells):
            last.write(row, column, value)
    plain = book.create_sheet("Plain")
    for cells in [["Stress amplitude (MPa)", "Cycles"], [400, 21000], [300, 210], [350, "90.000"]]:
        plain.append(cells)
    plain["B2"].number_format = "#,##0,"
    plain["B3"].number_format = '0"k"'
    book.save(HERE / "shown.xlsx")
    old.save(HERE / "shown.xls")


def write_xls():
    book = xlwt.Workbook()
    book.add_sheet("Cover").write(0, 0, "Synthetic, not tests")
    sheet = book.add_sheet("Tests")
    sheet.write_merge(0, 0, 1, 3, "Strain-controlled tests")
    for row, cells in enumerate([HEADER, *TESTS], 2):
        for column, value in enumerate(cells, 1):
            style = xlwt.easyxf(num_format_str="0.0%" if column == 1 else "General")
            sheet.write(row, column, value, style)
    for column, value in enumerate(["Modulus", 200, "GPa"], 5):
        sheet.write(2, column, value)
    log = book.add_sheet("Log")
    for row, (time, load) in enumerate([["Time", "Stress (MPa)"], *LOG]):
        log.write(row, 0, time, xlwt.easyxf(num_format_str="yyyy-mm-dd hh:mm:ss"))
        log.write(row, 1, load)
    bad = book.add_sheet("Bad")
    bad.visibility = 1
    for row, cells in enumerate([HEADER, TESTS[0], [0.005, "4OO", 9000], TESTS[2]]):
        for column, value in enumerate(cells):
            bad.write(row, column, value)
    book.save(HERE / "report.xls")


write_xlsx()
write_xls()
write_shown()
