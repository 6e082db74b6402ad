package io.tailsheet.functions.reading.series;

import io.tailsheet.functions.Cells;
import io.tailsheet.functions.reading.Header;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the header of a market series by its words, however they are joined. */
final class SeriesHeader {
  private static final String CHANGE = "(?:returns?|ret|change|chg)";
  private static final String UNIT = "(?:pct|percent|bps?)";

  /** Where a unit is run into its subject, as in RETPCT. */
  private static final Pattern JOINT =
      Pattern.compile("(?i:(?<=%1$s)(?=%2$s\\b)|(?<=\\b%2$s)(?=%1$s))".formatted(CHANGE, UNIT));

  private static final Pattern NOT_LETTERS = Pattern.compile("\\P{L}+");

  /** A code with its exchange, such as 7203.T, which looks like a badly written number. */
  private static final Pattern LISTING = Pattern.compile("\\d{4,6}\\.\\p{Lu}{1,2}");

  /** These name dates only on their own: "10 day" and "Year 1" are series. */
  private static final Pattern PERIOD =
      Pattern.compile("day|week|month|quarter|year|period|time|年月?|as[ _-]?of|(.*[ _])?date");

  private static final Pattern JAPANESE_DATE = Pattern.compile(".*(日付|年月日|日時|(取引|基準|営業|約定)日)");
  private static final Set<String> DATES =
      Set.of("date", "dates", "datetime", "timestamp", "datum", "dt", "yyyymmdd", "fecha");

  private static final Set<String> PRICES =
      Set.of(
          "close",
          "closes",
          "closing",
          "price",
          "prices",
          "px",
          "adjclose",
          "nav",
          "kurs",
          "schlusskurs",
          "終値",
          "調整後終値",
          "株価",
          "基準価額");

  private static final Set<String> PRICE_QUALIFIERS =
      Set.of(
          "adj",
          "adjusted",
          "last",
          "open",
          "high",
          "low",
          "mid",
          "bid",
          "ask",
          "settle",
          "spot",
          "share",
          "stock",
          "daily");

  private static final Pattern RETURNS =
      Pattern.compile("\\b(returns?|rets?|changes?|chg|rendite)\\b|収益率|リターン|騰落|変化");

  private static final Pattern LOSSES = Pattern.compile("\\b(loss|losses|claims?|verluste?)\\b|損失");

  private static final Pattern GAINS =
      Pattern.compile("\\b(pn ?l|p ?l|profits?|gains?|gewinne?)\\b|損益");

  /** These turn a change into a level, as in "Total Return Index". */
  private static final Pattern ACCUMULATED = Pattern.compile("\\b(index|cum|cumulative)$|^cum");

  private static final Pattern EXCESS_KURTOSIS =
      Pattern.compile(
          "\\b(excess|exc?|xs|fisher) ?kurt|\\bkurt\\w* (\\w+ )?(excess|fisher)\\b|exzess|超過尖度");

  private SeriesHeader() {}

  /** Parts the words, so that {@link Header} finds the unit in ReturnBps. */
  static String spaced(String text) {
    return JOINT.matcher(Header.parted(text)).replaceAll(" ");
  }

  static boolean namesSeries(String text) {
    return Header.namesSeries(text) || LISTING.matcher(text).matches();
  }

  static boolean namesUnit(String text) {
    return Header.namesUnit(spaced(text));
  }

  static boolean namesDates(String text) {
    String name = Cells.fold(spaced(text));
    return PERIOD.matcher(name).matches()
        || JAPANESE_DATE.matcher(name).matches()
        || (words(text).stream().anyMatch(DATES::contains) && !namesChanges(text));
  }

  /** Tells whether a header says prices and nothing else: Adj Close, but not Price Impact. */
  static boolean namesPrices(String text) {
    List<String> words = words(text);
    return words.stream().anyMatch(PRICES::contains)
        && words.stream().allMatch(w -> PRICES.contains(w) || PRICE_QUALIFIERS.contains(w));
  }

  /** Tells whether a header says returns, losses or P&amp;L. */
  static boolean namesChanges(String text) {
    return names(RETURNS, text) || namesAmounts(text);
  }

  static boolean namesAmounts(String text) {
    return names(LOSSES, text) || names(GAINS, text);
  }

  /** Tells whether a header says losses alone: Daily loss, but not Profit and loss. */
  static boolean namesLosses(String text) {
    return names(LOSSES, text) && !names(GAINS, text) && !names(RETURNS, text);
  }

  private static boolean names(Pattern subject, String text) {
    String name = String.join(" ", words(text));
    return subject.matcher(name).find() && !ACCUMULATED.matcher(name).find();
  }

  static boolean namesExcessKurtosis(String text) {
    return EXCESS_KURTOSIS.matcher(String.join(" ", words(text))).find();
  }

  private static List<String> words(String text) {
    return NOT_LETTERS.splitAsStream(Cells.fold(spaced(text))).filter(w -> !w.isEmpty()).toList();
  }
}
