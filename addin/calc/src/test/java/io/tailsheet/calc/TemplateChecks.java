package io.tailsheet.calc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tailsheet.functions.Calculator;
import io.tailsheet.workbooks.Recalculation;
import java.nio.file.Path;
import java.util.List;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The values, pages and edits of each template that a subclass's {@code share} names. All three
 * checks of a template run in one Calc, which then calculates it only once.
 */
abstract class TemplateChecks extends InCalc {
  @ParameterizedTest
  @MethodSource("share")
  void everyCellOfATemplateMatchesPoi(String name) throws Exception {
    Path stripped = profile.file(name);
    Workbooks.copyWithoutValues(TEMPLATES.resolve(name), stripped);
    try (Workbook expected = Workbooks.read(TEMPLATES.resolve(name));
        Document actual = office.open(stripped)) {
      // The saved values are POI's, but the self-test has none, and another Java may round
      // otherwise.
      if (!Workbooks.differences(expected, actual).isEmpty()) {
        assertEquals(List.of(), Recalculation.of(expected, new Calculator()).notRecalculated());
        assertEquals(List.of(), Workbooks.differences(expected, actual));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("share")
  void aTemplatePrintsOnAFewPages(String name) throws Exception {
    try (Document book = openAsShipped(name)) {
      long pages = book.print(profile.file(name + ".pdf"));
      assertTrue(1 <= pages && pages <= 12, pages + " pages");
    }
  }

  /**
   * Reading a cell or recalculating hides a fault of loading, so each sheet's inputs are edited in
   * a copy that has just been opened.
   */
  @ParameterizedTest
  @MethodSource("share")
  void noEditOfATemplateLeavesAStaleCell(String name) throws Exception {
    Path copy = profile.copy(TEMPLATES.resolve(name));
    try (Workbook layout = Workbooks.read(copy)) {
      List<Cell> formulas = Workbooks.formulas(layout);
      for (Sheet sheet : layout) {
        List<Edit> edits = Edit.ofEachInput(sheet);
        if (edits.isEmpty()) {
          continue;
        }
        try (Document book = office.open(copy)) {
          for (Edit edit : edits) {
            book.set(edit.cell(), edit.to());
            assertEquals(List.of(), Workbooks.stale(formulas, book), edit.toString());
            book.set(edit.cell(), edit.from());
            // The state of loading is gone by now, and a rough CVA is passed on like a fine one.
            if (layout.getName("cva_options") != null) {
              book.enter("cva_options", "paths=16");
            }
          }
        }
      }
    }
  }
}
