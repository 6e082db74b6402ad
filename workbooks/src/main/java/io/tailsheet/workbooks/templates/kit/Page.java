package io.tailsheet.workbooks.templates.kit;

import io.tailsheet.numerics.Internal;
import java.util.Arrays;
import java.util.List;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.PageMargin;
import org.apache.poi.ss.usermodel.PrintSetup;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.jspecify.annotations.Nullable;

/** Writes a sheet from the top down. Rows are numbered as in formulas, from 1. */
@Internal
public final class Page {
  private static final float LINE_POINTS = 15;

  private final Template template;
  private final XSSFSheet sheet;
  private final int[] widths;
  private final int left;
  private int next = 1;
  private @Nullable Results results;

  Page(Template template, XSSFSheet sheet, String title, int[] widths) {
    this(template, sheet, 0, widths.clone());
    for (int column = 0; column < widths.length; column++) {
      sheet.setColumnWidth(column, 256 * widths[column]);
    }
    sheet.setDisplayGridlines(false);
    sheet.setFitToPage(true);
    sheet.getPrintSetup().setFitHeight((short) 1);
    sheet.getPrintSetup().setLandscape(true);
    sheet.getPrintSetup().setPaperSize(PrintSetup.A4_PAPERSIZE);
    sheet.setMargin(PageMargin.LEFT, 0.5);
    sheet.setMargin(PageMargin.RIGHT, 0.5);
    sheet.setMargin(PageMargin.TOP, 0.5);
    sheet.getFooter().setLeft("&A");
    sheet.getFooter().setRight("Page &P of &N");
    if (!title.isEmpty()) {
      row(Entry.text(title).as(Entry.Look.TITLE));
      sheet.getRow(0).setHeightInPoints(26);
    }
  }

  private Page(Template template, XSSFSheet sheet, int left, int[] widths) {
    this.template = template;
    this.sheet = sheet;
    this.left = left;
    this.widths = widths;
  }

  /** Adds the status line, and has the formulas that follow wait for their inputs' checks. */
  Page withResults() {
    Results all = new Results(this);
    results = all;
    template.atTheEnd(() -> all.finish(template.checks(), widths.length));
    row(Entry.text(""));
    spanLastRow(2);
    sheet.createFreezePane(0, Results.STATUS_ROW);
    return this;
  }

  public String name() {
    return sheet.getSheetName();
  }

  XSSFSheet sheet() {
    return sheet;
  }

  /** Returns some of the columns as a page of their own, to write from the current row down. */
  public Page panel(char first, char last) {
    int from = first - 'A';
    Page panel =
        new Page(
            template, sheet, from, Arrays.copyOfRange(widths, from - left, last - 'A' - left + 1));
    panel.results = results;
    return panel.skip(next - 1);
  }

  /** Returns the number of the row that will be written next. */
  public int next() {
    return next;
  }

  /** Writes a row from the first column. In a formula, {@code {r}} stands for the row's number. */
  public Page row(Entry... entries) {
    return row(List.of(entries));
  }

  public Page row(List<Entry> entries) {
    for (int column = 0; column < entries.size(); column++) {
      Entry entry = entries.get(column);
      put(next, left + column, entry);
      if (entry.look() == Entry.Look.INPUT || !entry.rule().equals(Rule.ANYTHING)) {
        check(left + column, entry.rule(), entries.get(0));
      }
    }
    return skip(1);
  }

  private void check(int column, Rule rule, Entry label) {
    Checks checks = template.checks();
    checks.validate(sheet, new CellRangeAddress(next - 1, next - 1, column, column), rule, "TRUE");
    String where =
        "%s%d on %s".formatted(CellReference.convertNumToColString(column), next, name());
    boolean labelled =
        label.look() == Entry.Look.PLAIN && !label.isFormula() && label.content() instanceof String;
    checks.refuse(
        name(),
        rule.on(range((char) ('A' + column), next, next)) + "=0",
        Entry.text(
            "%s %s must be %s."
                .formatted(labelled ? label.content() + ": cell" : "Cell", where, rule.wanted())));
  }

  /** Starts a list in the first columns, with room for some rows, without moving on. */
  public InputList list(int room, List<List<Entry>> sample) {
    return new InputList(this, template.checks(), room, sample).noticingLeftovers();
  }

  /** The same for a list that is typed, where a row of the sample may well be kept. */
  public InputList typedList(int room, List<List<Entry>> sample) {
    return new InputList(this, template.checks(), room, sample);
  }

  public Page skip(int rows) {
    next += rows;
    return this;
  }

  /** Writes a heading, after a blank row. */
  public Page heading(String text) {
    return skip(1).row(Entry.text(text).as(Entry.Look.HEADING));
  }

  /** Writes a paragraph across all the columns. */
  public Page note(String text) {
    row(Entry.text(text).as(Entry.Look.NOTE));
    spanLastRow(lines(text, Arrays.stream(widths).sum()));
    return this;
  }

  private void spanLastRow(int lines) {
    sheet.addMergedRegion(new CellRangeAddress(next - 2, next - 2, left, left + widths.length - 1));
    setLines(lines);
  }

  /**
   * Writes column headers: the first aligned like the cell below it, and the others like numbers.
   */
  public Page header(String... labels) {
    int lines = 1;
    for (int column = 0; column < labels.length; column++) {
      put(
          next,
          left + column,
          new Entry(labels[column], false, Entry.Look.HEADER, column == 0 ? "@" : Entry.GENERAL));
      lines = Math.max(lines, lines(labels[column], widths[column] - 1));
    }
    int row = next;
    template.afterCalculating(() -> alignOverNumbers(row));
    skip(1).setLines(lines);
    return this;
  }

  private void alignOverNumbers(int row) {
    XSSFCell below = sheet.getRow(row) == null ? null : sheet.getRow(row).getCell(left);
    if (below != null
        && below.getCellStyle().getAlignment() != HorizontalAlignment.LEFT
        && (below.getCellType() == CellType.FORMULA
                ? below.getCachedFormulaResultType()
                : below.getCellType())
            == CellType.NUMERIC) {
      cell(row, left).setCellStyle(template.styles().of(Entry.Look.HEADER, Entry.GENERAL));
    }
  }

  private static int lines(String text, int width) {
    return Arrays.stream(text.split("\n", -1)).mapToInt(line -> wrapped(line, width)).sum();
  }

  private static int wrapped(String text, int width) {
    int lines = 1;
    int used = -1;
    for (String word : text.split(" ", -1)) {
      used += 1 + word.length();
      if (used > width && used > word.length()) {
        lines++;
        used = word.length();
      }
    }
    return lines;
  }

  private void setLines(int lines) {
    XSSFRow row = sheet.getRow(next - 2);
    row.setHeightInPoints(Math.max(row.getHeightInPoints(), LINE_POINTS * lines + 3));
  }

  /** Makes the last row high enough for wrapped text, given in the order of the columns. */
  public Page fit(String... texts) {
    for (int column = 0; column < texts.length; column++) {
      setLines(lines(texts[column], widths[column]));
    }
    return this;
  }

  /** Writes a formula's text across all the columns, with room for three lines. */
  public Page message(String name, String formula) {
    template.name(name, range((char) ('A' + left), next, next));
    row(Entry.formula(formula, Entry.GENERAL).as(Entry.Look.MESSAGE));
    spanLastRow(3);
    return this;
  }

  /** Writes a labelled cell in the second column, with a name for formulas to use. */
  public Page named(String label, String name, Entry entry) {
    template.name(name, range((char) ('B' + left), next, next));
    boolean word = entry.format().equals(Entry.GENERAL);
    return row(Entry.text(label), word ? entry.in(Entry.WORD) : entry);
  }

  /** Keeps the rows written so far in view, and prints the last of them on every page. */
  public Page freeze() {
    sheet.createFreezePane(0, next - 1);
    sheet.setRepeatingRows(new CellRangeAddress(next - 2, next - 2, -1, -1));
    return this;
  }

  /** Writes one cell anywhere, without moving on; columns count from 0. */
  public void put(int row, int column, Entry entry) {
    if (results != null && entry.isFormula()) {
      write(row, column, new Entry("", false, entry.look(), entry.format()));
      results.add(cell(row, column), formulaIn(row, entry));
    } else {
      write(row, column, entry);
    }
  }

  /** Writes one cell exactly as given. */
  public void write(int row, int column, Entry entry) {
    XSSFCell cell = cell(row, column);
    cell.setCellStyle(template.styles().of(entry.look(), entry.format()));
    if (entry.content() instanceof Double number) {
      cell.setCellValue(number);
    } else if (entry.isFormula()) {
      cell.setCellFormula(Template.saved(formulaIn(row, entry)));
    } else if (!entry.content().toString().isEmpty()) {
      cell.setCellValue(entry.content().toString());
    }
  }

  private static String formulaIn(int row, Entry entry) {
    return entry.content().toString().replace("{r}", Integer.toString(row));
  }

  /**
   * Writes an array formula of a fixed size, with one column for each number format, without moving
   * on. Prefer plain formulas: Calc passes no edit through an array formula that it has not
   * calculated since opening the file, unless the extension steps in.
   */
  public void putArray(int row, int column, int height, String formula, String... formats) {
    CellRangeAddress area =
        new CellRangeAddress(row - 1, row + height - 2, column, column + formats.length - 1);
    for (CellAddress address : area) {
      cell(address.getRow() + 1, address.getColumn())
          .setCellStyle(
              template.styles().of(Entry.Look.PLAIN, formats[address.getColumn() - column]));
    }
    template.atTheEnd(() -> sheet.setArrayFormula(Template.saved(formula), area));
  }

  private XSSFCell cell(int row, int column) {
    XSSFRow cells =
        sheet.getRow(row - 1) == null ? sheet.createRow(row - 1) : sheet.getRow(row - 1);
    return cells.getCell(column, Row.MissingCellPolicy.CREATE_NULL_AS_BLANK);
  }

  /** Returns an absolute reference, with the sheet's name, to some rows of a column. */
  public String range(char column, int firstRow, int lastRow) {
    return new CellRangeAddress(firstRow - 1, lastRow - 1, column - 'A', column - 'A')
        .formatAsString(sheet.getSheetName(), true);
  }

  /** Returns the means to colour some cells, such as "B5:F9", by their values. */
  public Shading shade(String cells) {
    return new Shading(sheet, CellRangeAddress.valueOf(cells));
  }

  /** Replaces the saved values of some cells, which are shown until a host calculates them. */
  public void saveAs(String cells, String text) {
    template.afterCalculating(
        () -> {
          for (CellAddress address : CellRangeAddress.valueOf(cells)) {
            cell(address.getRow() + 1, address.getColumn()).setCellValue(text);
          }
        });
  }

  /** Prints only down to a row, and says so, where the rest is data or workings. */
  public Page printTo(int row) {
    sheet.getFooter().setCenter("Printed down to row " + row);
    return print(
        "$A$1:$%s$%d".formatted(CellReference.convertNumToColString(widths.length - 1), row));
  }

  /** Prints only some areas, such as "$A$1:$F$9,$H$1:$K$9", each on its own page. */
  public Page print(String areas) {
    sheet.getWorkbook().setPrintArea(sheet.getWorkbook().getSheetIndex(sheet), areas);
    return this;
  }

  public Page upright() {
    sheet.getPrintSetup().setLandscape(false);
    return this;
  }

  /** Lets the sheet run over several printed pages, where one would be illegible. */
  public Page onSeveralPages() {
    sheet.getPrintSetup().setFitHeight((short) 0);
    return this;
  }

  /** Starts a chart over the given cells, such as "G4:P26". */
  public Chart chart(String cells, String title, String xTitle, String yTitle) {
    return new Chart(
        template::afterCalculating, sheet, CellRangeAddress.valueOf(cells), title, xTitle, yTitle);
  }

  /** Writes a remark beside the value that was named last. */
  public void hint(String words) {
    hint(Entry.text(words));
  }

  public void hint(Entry entry) {
    put(next() - 1, 2, entry.as(Entry.Look.HINT));
  }
}
