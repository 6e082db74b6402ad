package io.tailsheet.workbooks.templates;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;

class GranularityTemplateTest {
  /** Half of the last digit that the papers print. */
  private static final double ROUNDING = 0.00005;

  @Test
  void theTablesRoundToThePublishedFiguresExceptForTheMisprints() throws IOException {
    try (XSSFWorkbook book = TemplatesTest.committed("granularity")) {
      Sheet results = book.getSheet("Kanno 5-12");
      for (int column : new int[] {4, 8, 10}) {
        assertBeside(results, 5, 24, column, ROUNDING);
      }
      for (int row = 5; row < 29; row++) { // Kanno's simulation is up to 2.3% off.
        assertEquals(1, number(results.getRow(row), 3) / number(results.getRow(row), 2), 0.023);
      }
      assertBeside(book.getSheet("Ando 24"), 6, 14, 3, ROUNDING);
      for (int row = 6; row < 20; row++) {
        Row ando = book.getSheet("Ando 24").getRow(row);
        assertEquals(1, number(ando, 5) / number(ando, 6), 0.013); // His simulation's noise.
      }
      assertBeside(book.getSheet("Ando 27"), 4, 20, 2, ROUNDING);
      Sheet pools = book.getSheet("Kanno 1-4");
      int table4 = pools.getLastRowNum() - 7;
      for (int column = 1; column < 9; column += 2) {
        assertBeside(pools, table4, 2, column, ROUNDING);
        assertBeside(pools, table4 + 3, 5, column, ROUNDING);
        Row misprinted = pools.getRow(table4 + 2);
        assertNotEquals(number(misprinted, column + 1), number(misprinted, column), ROUNDING);
      }
      assertBeside(pools, table4, 8, 9, 0.05);
      assertEquals(1, book.getSheet("Obligors").getDrawingPatriarch().getCharts().size());
    }
  }

  /** An independent calculation gives 69.0726; his own figures are simulated. */
  @Test
  void taschesBookIsWithinHisSimulationsError() throws IOException {
    try (XSSFWorkbook book = TemplatesTest.committed("granularity")) {
      Sheet sheet = book.getSheet("Tasche");
      assertEquals(69.0726, number(sheet.getRow(6), 1), 0.069);
      assertBeside(sheet, 6, 2, 1, 0.4);
      assertBeside(sheet, 8, 2, 1, 0.02);
    }
  }

  /** Compares a column of live figures with the published ones to its right. */
  private static void assertBeside(Sheet sheet, int first, int rows, int column, double tolerance) {
    for (int index = first; index < first + rows; index++) {
      Row row = sheet.getRow(index);
      assertEquals(
          number(row, column + 1),
          number(row, column),
          tolerance,
          sheet.getSheetName() + " row " + (index + 1));
    }
  }

  private static double number(Row row, int column) {
    return row.getCell(column).getNumericCellValue();
  }
}
