package io.tailsheet.functions.credit;

import static io.tailsheet.functions.Sheets.assertRefused;
import static io.tailsheet.functions.Sheets.call;
import static io.tailsheet.functions.Sheets.column;
import static io.tailsheet.functions.Sheets.number;
import static io.tailsheet.functions.Sheets.range;
import static io.tailsheet.functions.Sheets.table;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tailsheet.functions.Calculator;
import io.tailsheet.functions.ErrorCode;
import io.tailsheet.functions.Range;
import io.tailsheet.functions.Value;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class DecisionFunctionsTest {
  private static final NormalDistribution NORMAL = new NormalDistribution();
  private static final String HEADER = "Customer ID|Customer Name|EAD|PD (%)|LGD|Industry|Grade";
  private static final String[] LOANS = {
    HEADER,
    "c1|Ash|100|2|0.5|Retail|B",
    "c2|Birch|60|5|0.4|Energy|C",
    "c1|Ash|50|2|0.2|retail|A",
    "c3|Cedar|40|1|0.6|Steel|",
  };
  private static final Range TAPE = table(LOANS);

  private static Value whatIf(Object portfolio, String... deals) {
    return call("CREDIT_WHAT_IF", portfolio, table(deals), null, 0.2);
  }

  private static double varWith(String row) {
    return number(
        "CREDIT_VAR",
        table(Stream.concat(Arrays.stream(LOANS), Stream.of(row)).toArray(String[]::new)),
        null,
        0.2);
  }

  private static double sum(Value result, int column) {
    Range cells = range(result);
    return IntStream.range(1, cells.rows())
        .mapToDouble(row -> number(cells.get(row, column)))
        .sum();
  }

  @Test
  void groupsAddUpAndABorrowerCountsInEachOfItsGroups() {
    Value grades = call("RISK_BY", TAPE, "rating", null, 0.2);
    assertEquals(4, sum(grades, 1));
    assertEquals(250, sum(grades, 2));
    assertEquals(1 + 1.2 + 0.2 + 0.24, sum(grades, 3), 1e-12);
    assertEquals(number("CREDIT_VAR", TAPE, null, 0.2), sum(grades, 4), 1e-9);
    assertEquals(number("CREDIT_ES", TAPE, null, 0.2), sum(grades, 5), 1e-9);
    assertEquals(grades, call("RISK_BY", TAPE, " GRADE", null, 0.2));
    assertEquals(grades, call("RISK_BY", TAPE, column("B", "C", "A", "(blank)"), null, 0.2));
    Range sectors = range(call("RISK_BY", TAPE, "sector", null, 0.2));
    assertEquals(
        List.of(Value.of("Retail"), Value.of(1), Value.of(150)),
        List.of(sectors.get(1, 0), sectors.get(1, 1), sectors.get(1, 2)));
    assertRefused(
        call("RISK_BY", TAPE, "Region", null, 0.2), ErrorCode.VALUE, "Region", "Industry");
  }

  @Test
  void aDealIsTheChangeFromAddingItsRow() {
    double base = number("CREDIT_VAR", TAPE, null, 0.2);
    Range changes =
        range(
            whatIf(
                TAPE,
                "Deals||||",
                "name|exposure|pd|recovery",
                "ASH|30||0.1",
                "",
                "Elm|80|0.03|0.5",
                "c2|(60)||"));
    assertEquals(Value.of("var"), changes.get(1, 1));
    assertEquals(30 * 0.9 * 0.02, number(changes.get(2, 0)), 1e-12);
    assertEquals(varWith("c1|Ash|30|2|0.9|Retail|") - base, number(changes.get(2, 1)), 1e-9);
    assertEquals(Value.BLANK, changes.get(3, 1));
    assertEquals(varWith("c9|Elm|80|3|0.5|Retail|") - base, number(changes.get(4, 1)), 1e-9);
    assertEquals(
        number("CREDIT_ES", table(HEADER, LOANS[1], LOANS[3], LOANS[4]), null, 0.2)
            - number("CREDIT_ES", TAPE, null, 0.2),
        number(changes.get(5, 2)),
        1e-5);
    assertEquals(
        List.of(Value.of("known"), Value.of("new")), List.of(changes.get(2, 3), changes.get(4, 3)));
  }

  @Test
  void dealsAreReadWithTheHandlesOptionsAndScale() {
    Calculator calculator = new Calculator();
    Value handle =
        call(
            calculator,
            "PORTFOLIO",
            table("Drawn|Grade|Sev", "100|A|50", "60|B|40"),
            "exposure=Drawn; lgd=Sev; lgd_unit=percent",
            table("A|0.01", "B|0.05"));
    for (Range deals :
        List.of(table("Drawn|Grade|Sev", "10|B|30"), table("exposure|pd|lgd", "10|0.05|0.3"))) {
      assertEquals(
          0.15, sum(call(calculator, "CREDIT_WHAT_IF", handle, deals, null, 0.2), 0), 1e-12);
    }
  }

  @Test
  void aDealsOwnPdHoldsUnlessTheArgumentOverridesAColumn() {
    Range deal = table("exposure|pd|lgd", "10|0.3|1");
    assertEquals(3, sum(call("CREDIT_WHAT_IF", column(100, 60), deal, 0.01, 0.2), 0), 1e-12);
    assertEquals(0.1, sum(call("CREDIT_WHAT_IF", TAPE, deal, 0.01, 0.2), 0), 1e-12);
    assertEquals(
        6, sum(call("CREDIT_WHAT_IF", TAPE, deal, null, 0.2, null, null, "pd_scale=2"), 0), 1e-12);
  }

  @Test
  void aDoubtfulDealIsRefusedOrShown() {
    assertRefused(
        whatIf(TAPE, "name|exposure", "Asch|-10"),
        ErrorCode.NUM,
        "deals",
        "row 2",
        "known borrower");
    assertRefused(whatIf(TAPE, "name|exposure", "Ash|-151"), ErrorCode.NUM, "only 150");
    assertRefused(
        whatIf(TAPE, "name|exposure|pd", "Ash|10|0.03"), ErrorCode.VALUE, "pd in row 2", "0.02");
    assertRefused(
        whatIf(TAPE, "exposure|pd", "10|0.03"), ErrorCode.VALUE, "lgd in row 2 is missing");
    Range typo = table("exposure|pd|lgd|sector", "1|0.03|0.5|Retial");
    assertEquals(
        Value.of("new, in a new sector"),
        range(call("CREDIT_WHAT_IF", TAPE, typo, null, 0.2, null, null, null, 0.5)).get(1, 3));
  }

  @Test
  void anUnshockedSectorFollowsTheConditionalNormal() {
    Range shocks = table("sector|factor", "energy|-2", "Retail|-1", "Steel|");
    Range losses = range(call("STRESS_LOSS", TAPE, shocks, null, 0.2, null, 0.5));
    // Given two of three equally correlated factors, the third has a mean of (a + b) / 3 and a
    // variance of 2/3.
    double threshold = NORMAL.inverseCumulativeProbability(0.01);
    assertEquals(
        24
            * NORMAL.cumulativeProbability(
                (threshold + Math.sqrt(0.2)) / Math.sqrt(0.8 + 0.2 * 2 / 3)),
        number(losses.get(4, 0)),
        1e-10);
    assertEquals(
        number("ASRF_VAR", TAPE, null, 0.2),
        sum(call("STRESS_LOSS", TAPE, NORMAL.inverseCumulativeProbability(0.001), null, 0.2), 0),
        1e-9);
  }

  @Test
  void aShockThatCannotBeMeantIsRefused() {
    assertRefused(call("STRESS_LOSS", TAPE, -30, null, 0.2), ErrorCode.NUM, "standard deviations");
    assertRefused(
        call("STRESS_LOSS", TAPE, table("Enrgy|-2"), null, 0.2, null, 0.5),
        ErrorCode.VALUE,
        "Enrgy");
    assertRefused(
        call("STRESS_LOSS", TAPE, table("Energy|-2"), null, 0.2), ErrorCode.VALUE, "sector_corr");
    assertRefused(
        call("STRESS_LOSS", TAPE, table("Energy|-2", "Steel|-1"), null, 0.2, null, 1),
        ErrorCode.NUM,
        "Steel",
        "-2");
  }

  @Test
  void theReverseStressListsSectorsAsTheyAppearAndServesAsShocks() {
    Range matrix =
        table(
            "|Steel|Energy|Retail|Unused",
            "Steel|1|||",
            "Energy|0.3|1||",
            "Retail|0.2|0.5|1|",
            "Unused|0|0|0|1");
    Range year = range(call("STRESS_REVERSE", TAPE, null, 0.2, null, null, null, matrix, 0.1));
    assertEquals(column("sector", "Retail", "Energy", "Steel"), year.slice(0, 0, year.rows(), 1));
    assertTrue(sum(call("STRESS_LOSS", TAPE, year, null, 0.2, null, matrix), 0) > 2.64);
    Value oneFactor = call("STRESS_REVERSE", TAPE, null, 0.2);
    assertEquals(
        call("STRESS_LOSS", TAPE, range(oneFactor).get(1, 1), null, 0.2),
        call("STRESS_LOSS", TAPE, oneFactor, null, 0.2));
  }
}
