package io.tailsheet.calc;

import java.util.List;

/** These take as long as all the other templates, so they run beside them. */
class SlowTemplatesIT extends TemplateChecks {
  static List<String> share() {
    return List.of("credit-models.xlsx", "cva-cds.xlsx");
  }
}
