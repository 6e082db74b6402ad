package io.tailsheet.calc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The other templates, and what a user pastes into them. */
class TemplatesIT extends TemplateChecks {
  static Stream<String> share() throws IOException {
    return templates().stream().filter(name -> !SlowTemplatesIT.share().contains(name));
  }

  /** Calc would pass the blank as 0. */
  @Test
  void aBlankInputIsNamedAndGivesNoNumber() throws Exception {
    try (Document book = openAsShipped("saddlepoint-var.xlsx")) {
      book.enter("rho", "");
      assertEquals("#N/A", book.text("B9"));
      assertTrue(book.text("C9").startsWith("Asset correlation: cell B7"), book.text("C9"));
    }
  }

  /** Calc does not call a function whose argument is an error, so it leaves no reason. */
  @Test
  void anErrorIsNotGivenTheReasonOfAnother() throws Exception {
    try (Document book = openAsShipped("saddlepoint-var.xlsx")) {
      book.enter("H20", "=IRB_RHO(1.5)");
      assertEquals("#NUM!", book.text("H20"));
      book.enter("Linear", "=1/0");
      assertEquals("A cell that it reads has an error.", book.text("C9"));
    }
  }

  @Test
  void theStarterWorkbookFollowsWhatIsPastedOverItsSample() throws Exception {
    try (Document book = openAsShipped("my-portfolio.xlsx")) {
      book.paste(
          1,
          new Object[][] {
            {"PD (%)", "Borrower", "Rho", "LGD", "EAD"},
            {2.0, "Alder", 0.0, 0.5, 20.0},
            {2.0, "Birch", 0.0, 0.5, 40.0},
            {2.0, "Cedar", 0.0, 0.5, 200.0}
          });
      // With rho 0, Cedar defaults in 2% of years, and with another in less than 0.08%.
      assertEquals(100, book.number("value_at_risk"), 1e-9, book.text("status"));
      assertEquals(0.02, book.number("mean_pd"), 1e-12);
      assertEquals(List.of("PD (%)", "pd"), List.of(book.text("L7"), book.text("M7")));
      assertEquals(0, book.number("doubtful"), book.text("status"));
      book.paste(1, new Object[][] {{"PD (%)", "Remark"}}); // Now no column names the borrower.
      assertEquals(1, book.number("doubtful"));
      assertTrue(book.text("status").contains("Warning: "), book.text("status"));
      book.paste(1, new Object[][] {{"PD (%)"}, {150.0}});
      assertEquals("", book.text("value_at_risk"));
      assertTrue(book.text("status").contains("pd in row 2"), book.text("status"));
    }
  }

  @Test
  void aPlannerPastesAShortTapeAndEntersThreeTranches() throws Exception {
    try (Document book = openAsShipped("my-deal.xlsx")) {
      book.paste(
          2,
          new Object[][] {
            {"Customer ID", "PD (%)", "LGD (%)", "EAD", "Rho", "Asset Class"},
            {"Alder", 2.0, 0.5, 100.0, 0.0, "SME"},
            {"Birch", 2.0, 0.5, 100.0, 0.0, "SME"}
          });
      book.enter("Deal!B30", "0.25");
      book.enter("Deal!B31", "1");
      assertTrue(book.text("status").contains("clear any rows"), book.text("status"));
      for (String column : List.of("A", "B", "C", "D")) {
        book.enter("Deal!" + column + 32, "");
      }
      book.enter("Deal!C31", "0");
      // Either default, each a quarter of the pool, wipes out the 48 that are sold at 9%.
      assertEquals(48 * (1 - 0.98 * 0.98), book.number("loss_sold"), 1e-6, book.text("status"));
      assertEquals(48 * 0.09, book.number("cost_SEC_SA"), 1e-12);
      assertEquals(0, book.number("doubtful"), book.text("status"));
      book.enter("capital_ratio", "");
      assertEquals("", book.text("released_SEC_IRBA"));
      assertTrue(book.text("status").startsWith("Capital held"), book.text("status"));
    }
  }

  @Test
  void theSelfTestRunsOnOpeningAndPasses() throws Exception {
    try (Document book = openAsShipped("self-test.xlsx")) {
      assertEquals("PASS", book.text("verdict"));
    }
  }
}
