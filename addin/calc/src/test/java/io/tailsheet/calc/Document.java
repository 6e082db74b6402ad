package io.tailsheet.calc;

import static com.sun.star.uno.UnoRuntime.queryInterface;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.star.beans.XPropertySet;
import com.sun.star.container.XIndexAccess;
import com.sun.star.frame.XStorable;
import com.sun.star.lang.XComponent;
import com.sun.star.sheet.XArrayFormulaRange;
import com.sun.star.sheet.XCalculatable;
import com.sun.star.sheet.XCellRangeData;
import com.sun.star.sheet.XCellRangeReferrer;
import com.sun.star.sheet.XNamedRanges;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.table.XCell;
import com.sun.star.table.XCellRange;
import com.sun.star.text.XTextRange;
import com.sun.star.util.XModifiable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.apache.poi.ss.util.CellReference;

/**
 * A workbook that is open in Calc. An address is a defined name, or is on the first sheet unless it
 * names another.
 */
final class Document implements AutoCloseable {
  private final XComponent component;

  Document(XComponent component) {
    this.component = component;
  }

  /** Returns a sheet's top left corner. A cell is a Double or a String, or else is an error. */
  Object[][] cells(int sheet, int rows, int columns) throws Exception {
    return block(sheet, rows, columns).getDataArray();
  }

  /** Writes rows over a sheet's top left corner. */
  void paste(int sheet, Object[][] rows) throws Exception {
    block(sheet, rows.length, rows[0].length).setDataArray(rows);
  }

  /** Puts a Double or a String into a cell of any sheet. */
  void set(CellReference cell, Object value) throws Exception {
    queryInterface(
            XCellRangeData.class,
            sheet(cell.getSheetName())
                .getCellRangeByPosition(cell.getCol(), cell.getRow(), cell.getCol(), cell.getRow()))
        .setDataArray(new Object[][] {{value}});
  }

  /** Does what F9 does, which finishes an edit on the sheets that are not shown too. */
  void recalculate() {
    queryInterface(XCalculatable.class, component).calculate();
  }

  /** Does what Ctrl+Shift+F9 does. */
  void recalculateEverything() {
    queryInterface(XCalculatable.class, component).calculateAll();
  }

  boolean isModified() {
    return queryInterface(XModifiable.class, component).isModified();
  }

  double number(String address) throws Exception {
    return cell(address).getValue();
  }

  /** Returns a cell as it is shown. */
  String text(String address) throws Exception {
    return queryInterface(XTextRange.class, cell(address)).getString();
  }

  /** Types a number or a formula, whose arguments UNO separates with semicolons. */
  void enter(String address, String content) throws Exception {
    cell(address).setFormula(content);
  }

  void enterArray(String address, String formula) throws Exception {
    queryInterface(XArrayFormulaRange.class, range(address)).setArrayFormula(formula);
  }

  void save(Path file) throws Exception {
    String filter = file.toString().endsWith(".ods") ? "calc8" : "Calc MS Excel 2007 XML";
    queryInterface(XStorable.class, component)
        .storeToURL(file.toUri().toString(), Office.property("FilterName", filter));
  }

  /** Prints every sheet to a PDF file, and returns the number of its pages. */
  long print(Path file) throws Exception {
    queryInterface(XStorable.class, component)
        .storeToURL(file.toUri().toString(), Office.property("FilterName", "calc_pdf_Export"));
    return Pattern.compile("/Type/Page\\b")
        .matcher(Files.readString(file, ISO_8859_1))
        .results()
        .count();
  }

  private XCell cell(String address) throws Exception {
    return range(address).getCellByPosition(0, 0);
  }

  private XCellRange range(String address) throws Exception {
    String[] parts = address.split("!", -1);
    if (parts.length > 1) {
      return sheet(parts[0]).getCellRangeByName(parts[1]);
    }
    XNamedRanges names =
        queryInterface(
            XNamedRanges.class,
            queryInterface(XPropertySet.class, component).getPropertyValue("NamedRanges"));
    return names.hasByName(address)
        ? queryInterface(XCellRangeReferrer.class, names.getByName(address)).getReferredCells()
        : sheet(0).getCellRangeByName(address);
  }

  private XCellRangeData block(int sheet, int rows, int columns) throws Exception {
    return queryInterface(
        XCellRangeData.class, sheet(sheet).getCellRangeByPosition(0, 0, columns - 1, rows - 1));
  }

  private XCellRange sheet(String name) throws Exception {
    return queryInterface(
        XCellRange.class,
        queryInterface(XSpreadsheetDocument.class, component).getSheets().getByName(name));
  }

  private XCellRange sheet(int index) throws Exception {
    Object sheets = queryInterface(XSpreadsheetDocument.class, component).getSheets();
    return queryInterface(
        XCellRange.class, queryInterface(XIndexAccess.class, sheets).getByIndex(index));
  }

  @Override
  public void close() {
    component.dispose();
  }
}
