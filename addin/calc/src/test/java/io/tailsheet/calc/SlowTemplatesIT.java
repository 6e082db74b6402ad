package io.tailsheet.calc;

import java.util.List;

/** These take about half of Calc's time, so they run beside the other tests. */
class SlowTemplatesIT extends TemplateChecks {
  static List<String> share() {
    return List.of("credit-models.xlsx", "cva-cds.xlsx", "market-expansion.xlsx");
  }
}
