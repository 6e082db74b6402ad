package io.tailsheet.workbooks.templates.kit;

import io.tailsheet.numerics.Internal;

/**
 * What goes into one cell.
 *
 * @param content a Double, or a String that is text unless {@code isFormula}
 * @param format an Excel number format
 * @param rule what the user may put in its place, if it is an input
 */
@Internal
public record Entry(Object content, boolean isFormula, Look look, String format, Rule rule) {
  public static final String GENERAL = "General";

  /** The format of text that stands in a column of numbers, and is aligned like them. */
  public static final String WORD = "General, right";

  /** The format of a number that stands in a column of labels, and is aligned like them. */
  public static final String LABEL = "General, left";

  /** How a cell looks, which tells the reader what it is. */
  public enum Look {
    PLAIN,
    TITLE,
    HEADING,
    HEADER,
    NOTE,
    /** Text that wraps within its column. */
    MESSAGE,
    /** A remark beside a number. */
    HINT,
    /** Why the cells before it show an error. */
    REASON,
    /** For the user to change. */
    INPUT,
    /** Copied from a paper. */
    PUBLISHED,
    /** Copied from a paper, and wrong there. */
    MISPRINT,
    /** A result that the sheet exists for. */
    KEY
  }

  public Entry(Object content, boolean isFormula, Look look, String format) {
    this(content, isFormula, look, format, Rule.ANYTHING);
  }

  public static Entry text(String text) {
    return new Entry(text, false, Look.PLAIN, GENERAL);
  }

  public static Entry word(String text) {
    return new Entry(text, false, Look.PLAIN, WORD);
  }

  public static Entry number(double value, String format) {
    return new Entry(value, false, Look.PLAIN, format);
  }

  public static Entry input(double value, String format, Rule rule) {
    return new Entry(value, false, Look.INPUT, format, rule);
  }

  public static Entry input(String text, Rule rule) {
    return new Entry(text, false, Look.INPUT, GENERAL, rule);
  }

  public static Entry published(double value, String format) {
    return number(value, format).as(Look.PUBLISHED);
  }

  /** Returns a formula, written as a user types it but without the "=". */
  public static Entry formula(String formula, String format) {
    return new Entry(formula, true, Look.PLAIN, format);
  }

  /** Returns a formula that is blank until the workbook's name {@code ready} is true. */
  public static Entry result(String formula, String format) {
    return formula("IF(ready," + formula + ",\"\")", format);
  }

  public Entry as(Look other) {
    return new Entry(content, isFormula, other, format, rule);
  }

  public Entry in(String otherFormat) {
    return new Entry(content, isFormula, look, otherFormat, rule);
  }
}
