package io.tailsheet.functions.migration;

import static io.tailsheet.functions.Sheets.assertRefused;
import static io.tailsheet.functions.Sheets.call;
import static io.tailsheet.functions.Sheets.column;
import static io.tailsheet.functions.Sheets.number;
import static io.tailsheet.functions.Sheets.range;
import static io.tailsheet.functions.Sheets.table;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.tailsheet.functions.ErrorCode;
import io.tailsheet.functions.Range;
import io.tailsheet.functions.Value;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MigrationFunctionsTest {
  private static final Range MATRIX = table("|A|B|D", "A|0.9|0.1|0", "B|0.05|0.75|0.2");
  private static final Range RATINGS = column("A", "B", "B");
  private static final Range VALUES = table("104|98|45", "210|200|90", "33|30|10");

  private static Range lines(String text) {
    return table(text.split(";", -1));
  }

  private static Value shortfall(Object ratings, Object values, Object rho, Object... rest) {
    Object[] arguments = {ratings, values, MATRIX, rho, 0.9, null, null, null, null};
    System.arraycopy(rest, 0, arguments, 6, rest.length);
    return call("MIGRATION_ES", arguments);
  }

  // From B: 0.2 + 0.75 * 0.2 after two years. From A: 0.1 * 0.2.
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "|A|B|D;A|0.9|0.1|0;B|0.05|0.75|0.2",
        "From/to|a|b |Default;B|5|75|20;A|90|10|-;D|0|0|100",
        "One-year rates (%);;|A|B|WR|D|Total;A|81|9|10|0|100;B|4|60|20|16|100;D|0|0|0|0;;Source:"
            + " us",
        "|A|B|D|N.R.;A|45%|5%|0%|50%;B|5,02%|75,3%|20,08%|0;NR|0|0|0|1"
      })
  void matricesAreReadAsAgenciesPrintThem(String matrix) {
    Range pds =
        range(call("MIGRATION_PD", lines(matrix), column("Rating", "a", "B"), table("0|1|2")));
    assertEquals(Value.BLANK, pds.get(0, 2));
    assertEquals(0, number(pds.get(2, 0)));
    assertEquals(0.02, number(pds.get(1, 2)), 1e-15);
    assertEquals(0.35, number(pds.get(2, 2)), 1e-15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "|A|B|D;A|90|10|0;B|5|75|19.4 # row \"B\" of matrix sums to 99.4",
        "|A|B|D;A|90|10|;B|5|75|20 # column \"D\" of matrix in row 2 is blank",
        "|A|B|D;A|90|11|-1;B|5|75|20 # is -1",
        "|A|B|D;A|90|10|0 # \"B\" along its top but no row",
        "|A|B|D;A|90|10|0;C|5|75|20 # \"C\" along its side but not",
        "|A|B|D;A|90|10|0;a|5|75|20 # twice",
        "0.9|0.1|0;0.05|0.75|0.2 # along its top and side",
        "|A|AA|D;A|90|10|0;AA|5|75|20 # \"AA\" after \"A\"",
        "|D|B|A;A|0|10|90;B|20|75|5 # starts with \"D\"",
        "|A|B;A|90|10;B|5|95 # so it is not default",
        "|AA|B|D;AA|90|10|0;B|5|75|20 # rating is \"A\", which is missing from matrix"
      })
  void aFaultyMatrixIsRefusedByName(String matrix, String words) {
    Value result = call("MIGRATION_PD", lines(matrix), "A", 1);
    assertRefused(result, ((Value.Failure) result).code(), words);
  }

  @Test
  void ratingsAndYearsMayBePaired() {
    Range pds = range(call("MIGRATION_PD", MATRIX, column("A", "B", "default"), column(2, 1, 1)));
    assertEquals(0.2, number(pds.get(1, 0)), 1e-15);
    assertEquals(1, number(pds.get(2, 0)));
    assertEquals(
        call("MIGRATION_PD", MATRIX, "A", 1), call("MIGRATION_PD", MATRIX, "A", 0.7 + 0.2 + 0.1));
    assertRefused(call("MIGRATION_PD", MATRIX, "A", 1.5), ErrorCode.NUM, "whole number");
    assertRefused(
        call("MIGRATION_PD", MATRIX, column("A", "B"), column(1, null)), ErrorCode.VALUE, "row 2");
  }

  @Test
  void headersTitlesGapsAndTotalsChangeNothing() {
    double expected = number(shortfall(RATINGS, VALUES, 0.2));
    Range ratings = column("My bonds", "Rating", "a", "B", null, "b", "Total");
    Range values =
        table(
            "isin|Default|Value at B|A",
            "x|45|98|104",
            "y|90|200|210",
            "|||",
            "z|10|30|33",
            "|1|2|3");
    assertEquals(expected, number(shortfall(ratings, values, column(0.2, 0.2, 0.2))), 1e-12);
    assertEquals(expected, number(shortfall(column("S&P", "A", "B", "B"), VALUES, 0.2)), 1e-12);
    Range shares = range(call("MIGRATION_CONTRIB", ratings, values, MATRIX, 0.2, 0.9));
    assertEquals(7, shares.rows());
    assertEquals(Value.BLANK, shares.get(4, 0));
    assertEquals(
        expected,
        number(shares.get(2, 0)) + number(shares.get(3, 0)) + number(shares.get(5, 0)),
        1e-12);
  }

  @Test
  void obligorsAndSectorsAreReadBesideTheRatings() {
    Range merged = table("104|98|45", "243|230|100");
    assertEquals(
        number(shortfall(column("A", "B"), merged, 0.2, 0.3, column(1, 2))),
        number(
            shortfall(
                RATINGS,
                VALUES,
                0.2,
                table("|Oil|Gas", "Oil|1|0.3", "Gas|0.3|1"),
                column("sector", "oil", "Gas", "gas"),
                column(null, "Acme", "ACME"))),
        1e-12);
    assertNotEquals(shortfall(RATINGS, VALUES, 0.2), shortfall(RATINGS, VALUES, "basel"));
  }

  @Test
  void pdScaleStressesTheDefaultColumn() {
    assertEquals(
        0.4 * 110 / 0.5,
        number("MIGRATION_ES", "B", table("200|200|90"), MATRIX, 0.2, 0.5, "pd_scale=2"),
        1e-10);
  }

  @Test
  void slipsInThePositionsAreRefusedByName() {
    Range headed = column("rating", "A", "B", "B");
    for (List<Object> slip :
        List.<List<Object>>of(
            List.of(shortfall(column("BBX", "B", "B"), VALUES, 0.2), "row 1 is \"BBX\", which is"),
            List.of(shortfall(column("A", "B"), VALUES, 0.2), "values in row 3 has no rating"),
            List.of(shortfall(column("A", "B", "B", "A"), VALUES, 0.2), "ratings in row 4"),
            List.of(shortfall("Total", table("104|98|45"), 0.2), "no positions"),
            List.of(shortfall("A", table("104|98"), 0.2), "2 columns but matrix has 3"),
            List.of(shortfall("A", table("104||45"), 0.2), "(column \"B\") in row 1 is blank"),
            List.of(shortfall("A", table("45|98|104"), 0.2), "turn the columns round"),
            List.of(shortfall("A", table("A|BB|D", "104|98|45"), 0.2), "no column headed \"B\""),
            List.of(shortfall(RATINGS, VALUES, column(0.2, 0.2)), "rho has 2 rows"),
            List.of(shortfall(headed, VALUES, column(0.2, 0.2, 0.2, null)), "same row"),
            List.of(
                shortfall(headed, VALUES, 0.2, null, null, column("x", "y", "y", null)),
                "same row"),
            List.of(shortfall(RATINGS, VALUES, 0.2, 0.5, column("sector", "x", "y")), "header"),
            List.of(shortfall(RATINGS, VALUES, 0.2, 0.5), "sector is not"),
            List.of(shortfall(RATINGS, VALUES, 0.2, 0.5, column(1, null, 2)), "row 2 is blank"),
            List.of(
                shortfall(RATINGS, VALUES, 0.2, null, null, column("x", "x", "y")),
                "obligor \"x\" has rating \"A\" in row 1 but \"B\" in row 2"))) {
      assertRefused((Value) slip.get(0), ErrorCode.VALUE, (String) slip.get(1));
    }
  }

  @Test
  void bondsAreValuedOnEachCurve() {
    double expected = 6 + 6 / 1.06 + 106 / (1.07 * 1.07);
    for (String curves :
        List.of(
            "0.04|0.05;0.06|0.07",
            "1|2;0.04|0.05;0.06|0.07",
            "A|4%|5%;B|6%|7%",
            "Rating (%)|Year 1|Year 2;A|4|5;B|6|7",
            "|1Y|2Y;1|0.04|0.05;2|0.06|0.07")) {
      Range values = range(call("MIGRATION_VALUES", 100, 0.06, column(3, 1), lines(curves), 0.4));
      assertEquals(expected, number(values.get(0, 1)), 1e-12, curves);
      assertEquals(106, number(values.get(1, 0)), 1e-12);
      assertEquals(40, number(values.get(1, 2)), 1e-12);
    }
  }

  @Test
  void bondValuesUnderAHeaderFeedTheRisk() {
    Range values =
        range(call("MIGRATION_VALUES", column("Face", 100), 0.06, 2, lines("A|0.06;B|0.1"), 0.4));
    assertEquals(Value.of("B"), values.get(0, 1));
    assertEquals(
        100 - 106 / 1.1,
        number("MIGRATION_VAR", column("Rating", "A"), values, MATRIX, 0.2),
        1e-12);
  }

  @Test
  void slipsInTheBondsAreRefused() {
    Range curves = lines("0.04|0.05;0.06|0.07");
    assertRefused(call("MIGRATION_VALUES", 100, 6, 3, curves, 0.4), ErrorCode.NUM, "write 0.06");
    assertRefused(
        call("MIGRATION_VALUES", 100, 0.06, 4, curves, 0.4), ErrorCode.NUM, "curves has 2");
    assertRefused(call("MIGRATION_VALUES", 100, 0.06, 2.5, curves, 0.4), ErrorCode.NUM, "whole");
    assertRefused(
        call("MIGRATION_VALUES", 100, 0.06, 2, curves, column("LGD", 0.6)), ErrorCode.VALUE, "LGD");
    assertRefused(
        call("MIGRATION_VALUES", 100, 0.06, 2, lines("3.6|4.2;6.1|7.5"), 0.4),
        ErrorCode.NUM,
        "0.036");
    assertRefused(
        call("MIGRATION_VALUES", 100, 0.06, 2, lines("1|3;0.04|0.05"), 0.4),
        ErrorCode.VALUE,
        "each year");
  }
}
