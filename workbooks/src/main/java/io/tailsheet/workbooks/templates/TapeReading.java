package io.tailsheet.workbooks.templates;

import static io.tailsheet.functions.reading.Role.PARTLY_USED;
import static io.tailsheet.workbooks.templates.kit.Entry.formula;
import static io.tailsheet.workbooks.templates.kit.Entry.input;
import static io.tailsheet.workbooks.templates.kit.Entry.text;

import io.tailsheet.workbooks.templates.kit.Entry;
import io.tailsheet.workbooks.templates.kit.InputList;
import io.tailsheet.workbooks.templates.kit.Page;
import io.tailsheet.workbooks.templates.kit.Rule;
import io.tailsheet.workbooks.templates.kit.Shading;
import io.tailsheet.workbooks.templates.kit.Template;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** How the starter workbook reads its tape: the user's say in it, and PORTFOLIO_CHECK's account. */
final class TapeReading {
  private static final int MOST_GRADES = 40;

  /** Room for every column that is read, with the counts and the warnings. */
  private static final int CHECK_ROWS = 130;

  private static final String VALUE = "[>=100]#,##0;[>=1]0.00;0.0000";
  private static final List<String> FORMATS =
      List.of(Entry.LABEL, Entry.LABEL, Entry.LABEL, VALUE, VALUE, VALUE, Entry.LABEL);

  /** A check of part of a tape, or with a bad option, would mislead. */
  private static final String WITHHELD = "OR(too_long,problem<>\"\")";

  /**
   * What the banner says of a tape. It needs the names ready, reason, mixed_in, has_sector and
   * corr_used.
   */
  static final String STATUS =
      "IF(too_long,\"The tape is longer than 10,000 rows. For a larger one, use the functions on it"
          + " directly.\",IF(column_left,\"The sample's last columns are still beside your tape."
          + " Clear the sheet Loans, then paste"
          + " again.\",IF(NOT(ready),reason,IF(rows_left,\"Showing your tape. The \"&sample_rows&\""
          + " sample rows below it are left out.\",IF(sample_rows>0,\"Showing \"&sample_rows&\""
          + " sample loans, which are made up\"&IF(mixed_in,\", among yours.\",\".\"),\"Showing"
          + " your tape.\"))&IF(AND(has_sector,corr_used=\"\"),\" Without a sector correlation, one"
          + " factor is used.\",\"\")&IF(warning=\"\",\"\",\" \"&warning)&doubts)))";

  private record Option(String key, Rule rule, String help) {}

  private static final Rule UNIT = Rule.oneOf(List.of("fraction", "percent", "bp")).orBlank();
  private static final List<Option> OPTIONS =
      List.of(
          header("exposure", "amounts"),
          header("pd", "probabilities of default"),
          header("lgd", "losses given default"),
          header("recovery", "recovery rates, used if there is no lgd"),
          header("lgd_sd", "standard deviations of lgd"),
          header("rho", "asset correlations"),
          header("sector", "sectors"),
          header("obligor", "borrowers, whose rows default together"),
          header("rating", "grades, which the sheet Ratings turns into pds"),
          header("maturity", "years that remain, for IRB capital"),
          header("asset_class", "asset classes, for IRB capital"),
          new Option("pd_unit", UNIT, "The unit of the pds, whatever their header says"),
          new Option("lgd_unit", UNIT, "The same for lgd"),
          new Option("rho_unit", UNIT, "The same for rho"),
          new Option(
              "mixed",
              Rule.oneOf(List.of("refuse", "average")).orBlank(),
              "For a borrower whose rows differ in pd, rho or sector"));

  private TapeReading() {}

  private static Option header(String key, String holds) {
    return new Option(key, Rule.ANYTHING, "The header of the " + holds);
  }

  /** Writes a line in the colour of the results' standing. */
  static void banner(Page page, String name, String formula) {
    int row = page.next();
    page.message(name, formula)
        .shade("A" + row)
        .when("doubtful", Shading.DOUBTFUL)
        .when("ready", Shading.GOOD)
        .when("TRUE", Shading.BAD);
  }

  /** Adds the sheets Options and Ratings. */
  static void inputs(Template template) {
    Page options = template.plainPage("Options", "How to read the tape", 14, 30, 70);
    banner(options, "options_status", "status");
    options.note(
        "Leave these blank unless Summary asks for one, or shows that a column was misread. Where"
            + " it suggests pd=PD_12m, type PD_12m beside pd. For a header, none says that the tape"
            + " has no such column.");
    for (Option option : OPTIONS) {
      options.put(options.next(), 2, text(option.help()).as(Entry.Look.HINT));
      options.named(
          option.key(), option.key() + "_option", input("", option.rule()).in(Entry.LABEL));
    }

    Page ratings = template.plainPage("Ratings", "The rating scale", 16, 14, 60).upright();
    banner(ratings, "ratings_status", "status");
    ratings.note("For a tape that has grades in place of pds. Otherwise leave it empty.");
    ratings.header("Grade", "pd");
    InputList scale =
        ratings.list(
            MOST_GRADES,
            List.of(List.of(input("", Rule.FILLED), input("", Rule.FRACTION).in("0.000%"))));
    template.name("Rating_scale", "Ratings!$A$%d:$B$%d".formatted(scale.first(), scale.last()));
  }

  /** Names {@code book}, the handle, and the {@code roles} and {@code doubts} of its check. */
  static void workings(Template template, Page page, String tape) {
    page.heading("The options that are given");
    int first = page.next();
    for (Option option : OPTIONS) {
      page.row(
          text(option.key()),
          formula(
              "IF(%1$s_option=\"\",\"\",\"%1$s=\"&%1$s_option)".formatted(option.key()),
              Entry.WORD));
    }
    template.name("Tape_options", page.range('B', first, page.next() - 1));
    String arguments = "(" + tape + ",Tape_options,Rating_scale)";
    // Calc recalculates an array formula on opening, which keeps the handle alive.
    page.skip(1).named("The tape's handle (PORTFOLIO)", "book", text(""));
    page.putArray(page.next() - 1, 1, 1, "PORTFOLIO" + arguments, Entry.WORD);

    // One call, since passing the tape for each cell would cost Calc a minute.
    Page check =
        template.plainPage(
            "Reading", "PORTFOLIO_CHECK in full", 24, 14, 10, 12, 12, 12, 60, 14, 30);
    check.note(
        "Summary shows this. #N/A marks the rows beyond its end. There is nothing to edit here.");
    int top = check.next();
    int bottom = top + CHECK_ROWS - 1;
    check.putArray(
        top, 0, CHECK_ROWS, "PORTFOLIO_CHECK" + arguments, FORMATS.toArray(String[]::new));
    template.name("Tape_check", "Reading!$A$%d:$G$%d".formatted(top, bottom));
    check.put(top, 7, text("kind"));
    check.put(top, 8, text("warnings so far"));
    for (int row = top + 1; row <= bottom; row++) {
      // A column may be headed "warning", but then it has a role. Calc finds the text of an
      // add-in's array equal to nothing, until & has copied it.
      check.put(
          row,
          7,
          formula(
              "IF(OR(ISERROR(A{r})," + WITHHELD + "),\"\",IF(LEN(B{r})=0,A{r},B{r})&\"\")",
              Entry.LABEL));
      String before = row == top + 1 ? "\"\"" : "I" + (row - 1);
      check.put(
          row,
          8,
          formula(
              "%s&IF(H{r}<>\"warning\",\"\",IF(LEFT(G{r},%d)=\"%s\",\"\",\" Warning: \"&G{r}))"
                  .formatted(before, PARTLY_USED.length(), PARTLY_USED),
              ";;;"));
    }
    template.name("roles", check.range('H', top + 1, bottom));
    template.name("doubts", check.range('I', bottom, bottom));
    check.printTo(top + 7);
  }

  /** Shows the check in seven columns, down to a row. */
  static void show(Page page, int lastRow) {
    page.heading("How the tape was read (PORTFOLIO_CHECK)");
    List<String> labels = List.of("Header", "Role", "Unit", "Least", "Mean", "Greatest", "  Note");
    page.row(
        IntStream.range(0, labels.size())
            .mapToObj(
                i ->
                    text(labels.get(i))
                        .as(Entry.Look.HEADER)
                        .in(FORMATS.get(i).equals(VALUE) ? Entry.GENERAL : "@"))
            .toList());
    int line = 2;
    for (; page.next() < lastRow; line++) {
      List<Entry> row = new ArrayList<>();
      for (int column = 0; column < FORMATS.size(); column++) {
        String cell = "INDEX(Tape_check,%d,%d)".formatted(line, column + 1);
        String shown = "IFERROR(IF(OR(%1$s=\"\",%2$s),\"\",%1$s),\"\")".formatted(cell, WITHHELD);
        boolean isNote = column == FORMATS.size() - 1;
        row.add(
            formula(shown, FORMATS.get(column)).as(isNote ? Entry.Look.HINT : Entry.Look.PLAIN));
      }
      page.row(row);
    }
    page.row(
        formula(
                "IF(ISERROR(INDEX(Tape_check,%d,1)),\"\",\"The rest is on the sheet Reading.\")"
                    .formatted(line),
                Entry.GENERAL)
            .as(Entry.Look.HINT));
  }
}
