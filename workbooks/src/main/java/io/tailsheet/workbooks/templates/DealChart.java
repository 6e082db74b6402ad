package io.tailsheet.workbooks.templates;

import static io.tailsheet.workbooks.templates.kit.Entry.result;

import io.tailsheet.workbooks.templates.kit.Chart;
import io.tailsheet.workbooks.templates.kit.Page;
import io.tailsheet.workbooks.templates.kit.Template;

/** The chart of my-deal.xlsx: the tranches as boxes over the tail of the pool's loss. */
final class DealChart {
  private static final int POINTS = 30;
  private static final double LEAST_SHOWN = 1e-5;

  /** Below the chart, where a line is out of sight. A logarithmic axis has no 0. */
  private static final String HIDDEN = "0.000001";

  private static final String LEVEL = "0.00%";
  private static final String CHANCE = "0.0000%";

  private DealChart() {}

  static void draw(Template template, Page page, String cells, Page workings) {
    workings.heading("The chart");
    workings.named(
        "Highest pool loss shown",
        "chart_top",
        result("MIN(1,1.4*MAX(pool_k_irb,INDEX(Attach,Deal_rows),0.001))", LEVEL));
    Chart chart =
        page.chart(
            cells,
            "The tranches, and how likely the pool's loss is to reach them",
            "Pool loss in a year",
            "Probability of losing more");
    chart.y().setLogBase(10);
    chart.y().setMinimum(LEAST_SHOWN);
    chart.y().setMaximum(1);
    chart.y().setNumberFormat("0.###%");
    chart.x().setMinimum(0);
    chart.x().setNumberFormat("0.0%");

    int first = start(workings, "Pool loss");
    template.name("Chart_levels", workings.range('A', first, first + POINTS));
    for (int point = 0; point <= POINTS; point++) {
      String tail = DealWorkings.hitProbability("Chart_levels", "Chart_levels", point + 1);
      workings.row(
          result("chart_top*%d/%d".formatted(point, POINTS), LEVEL),
          result("IFERROR(MAX(%s,%s),\"\")".formatted(HIDDEN, tail), CHANCE));
    }
    line(chart, "Pool loss", workings, first);
    boxes(chart, workings, "Sold, wholly or in part", ">0");
    boxes(chart, workings, "Kept", "=0");
  }

  /** Outlines the tranches whose share sold passes a test. The others stay out of sight. */
  private static void boxes(Chart chart, Page workings, String name, String test) {
    int first = start(workings, name);
    for (int tranche = 1; tranche <= DealInputs.MOST_TRANCHES; tranche++) {
      String used = "MIN(%d,Deal_rows)".formatted(tranche);
      String top = "IF(INDEX(Deal_sold,%s)%s,0.9,%s)".formatted(used, test, HIDDEN);
      String left = "INDEX(Attach,%s)".formatted(used);
      String right = "MIN(chart_top,INDEX(Detach,%s))".formatted(used);
      // The senior tranche goes on beyond the chart, so its box stays open.
      String end = "IF(%d<Deal_rows,%s,%s)".formatted(tranche, HIDDEN, top);
      boolean mayBeSpare = tranche > 1;
      String spare = mayBeSpare ? "IF(" + tranche + ">Deal_rows,%s,%s)" : "%2$s";
      corner(workings, spare.formatted(right, left), spare.formatted(top, HIDDEN));
      corner(workings, spare.formatted(right, left), top);
      corner(workings, right, top);
      corner(workings, right, end);
    }
    line(chart, name, workings, first);
  }

  private static void corner(Page workings, String x, String y) {
    workings.row(result(x, LEVEL), result(y, CHANCE));
  }

  private static int start(Page workings, String name) {
    return workings.skip(1).header(name, "Probability").next();
  }

  private static void line(Chart chart, String name, Page workings, int first) {
    int last = workings.next() - 1;
    chart.line(name, workings.range('A', first, last), workings.range('B', first, last));
  }
}
